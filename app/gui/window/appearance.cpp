#include "gui/window/appearance.h"

#include <QApplication>
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingCallWatcher>
#include <QDBusPendingReply>
#include <QDBusVariant>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QToolTip>

#include "widgets/common/theme.h"

namespace levelscope {
namespace {

// Qt 6.4 does not tell the colour scheme, but desktops do, through their portal.
constexpr const char* kPortal = "org.freedesktop.portal.Desktop";
constexpr const char* kPortalPath = "/org/freedesktop/portal/desktop";
constexpr const char* kPortalSettings = "org.freedesktop.portal.Settings";
constexpr const char* kSchemeGroup = "org.freedesktop.appearance";
constexpr const char* kSchemeKey = "color-scheme";
constexpr const char* kThemeSetting = "view/theme";

/// Fusion, which obeys the palette, with tabs narrow enough for five in a column of panels.
class CompactStyle : public QProxyStyle {
public:
    CompactStyle() : QProxyStyle("Fusion") {}

    /// Fusion shows a check box and a pressed button by a darker shade of the window, which is lost in the dark.
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool isPressed = element == PE_PanelButtonTool && option->state.testFlag(State_On);
        if ((element != PE_IndicatorCheckBox && !isPressed) || option->palette.window().color().lightness() >= 128)
            return;
        painter->save();
        painter->setPen(option->palette.placeholderText().color());
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        return metric == PM_TabBarTabHSpace ? 14 : QProxyStyle::pixelMetric(metric, option, widget);
    }
};

}  // namespace

Appearance::Appearance(QObject* parent)
    : QObject(parent),
      choice_(static_cast<Choice>(std::clamp(QSettings().value(kThemeSetting).toInt(), 0, 2))),
      systemIsDark_(QApplication::palette().color(QPalette::Window).lightness() < 128 ||
                    qEnvironmentVariable("GTK_THEME").contains("dark", Qt::CaseInsensitive)) {
    QApplication::setStyle(new CompactStyle);
    apply();
    if (QApplication::platformName() == "offscreen" || !qEnvironmentVariableIsSet("DBUS_SESSION_BUS_ADDRESS")) return;
    QDBusConnection bus = QDBusConnection::sessionBus();
    bus.connect({}, kPortalPath, kPortalSettings, "SettingChanged", this,
                SLOT(notePortalSetting(QString, QString, QDBusVariant)));
    QDBusMessage question = QDBusMessage::createMethodCall(kPortal, kPortalPath, kPortalSettings, "Read");
    question << kSchemeGroup << kSchemeKey;
    connect(new QDBusPendingCallWatcher(bus.asyncCall(question), this), &QDBusPendingCallWatcher::finished, this,
            [this](QDBusPendingCallWatcher* call) {
                const QDBusPendingReply<QVariant> reply = *call;
                if (reply.isValid()) notePortalSetting(kSchemeGroup, kSchemeKey, reply.value().value<QDBusVariant>());
            });
}

void Appearance::choose(Choice choice) {
    choice_ = choice;
    QSettings().setValue(kThemeSetting, static_cast<int>(choice));
    apply();
}

void Appearance::notePortalSetting(const QString& group, const QString& key, const QDBusVariant& value) {
    constexpr unsigned kPrefersDark = 1;
    if (group != kSchemeGroup || key != kSchemeKey) return;
    systemIsDark_ = value.variant().toUInt() == kPrefersDark;
    apply();
}

void Appearance::apply() const {
    const QPalette palette = makePalette(choice_ == Choice::System ? systemIsDark_ : choice_ == Choice::Dark);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

}  // namespace levelscope
