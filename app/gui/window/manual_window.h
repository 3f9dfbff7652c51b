#pragma once

#include <QDialog>

namespace levelscope {

/// The project's documents, which the program carries within it, without their pictures.
class ManualWindow : public QDialog {
public:
    explicit ManualWindow(QWidget* parent);
};

}  // namespace levelscope
