find_package(GIF REQUIRED)
levelscope_find_plain(WEBP webp/encode.h webp REQUIRED)

levelscope_layer(widgets FOLDER ${CMAKE_CURRENT_SOURCE_DIR} USES drawing compare explain)
set_target_properties(levelscope_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(levelscope_widgets PUBLIC Qt6::Widgets PRIVATE Qt6::Svg GIF::GIF plain::WEBP)
levelscope_precompile_qt(levelscope_widgets)
