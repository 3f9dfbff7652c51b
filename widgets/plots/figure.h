#pragma once

#include <QWidget>
#include <functional>
#include <memory>
#include <optional>

#include "widgets/common/theme.h"

class QMenu;

namespace levelscope {

/// A view that draws itself on any painter, and so can be exported. It gives tooltips and takes clicks by way of spots:
/// areas that draw() marks out.
class Figure : public QWidget {
    Q_OBJECT

public:
    /// The name is what screen readers and export dialogs call it.
    explicit Figure(const QString& name, QWidget* parent = nullptr);

    enum class Medium { Screen, Image, Vector };

    /// Draws it as it is now, at its present size.
    void drawOn(QPainter& painter, Medium medium);

    /// What is exported in its place: the figure that `make` returns, unless that is null.
    void setStandIn(std::function<std::unique_ptr<Figure>()> make) { makeStandIn_ = std::move(make); }
    std::unique_ptr<Figure> standIn() const { return makeStandIn_ ? makeStandIn_() : nullptr; }

    struct Spot {
        /// Plain text.
        QString tooltip;
        std::function<void()> onClick;
    };
    Spot spotAt(QPointF position) const;

    /// Whether anybody answers fillWanted().
    bool canFillWindow() const;

    /// These draw in the usual style. The first returns the area under the title, and leaves out a remark that does not
    /// fit.
    static QRectF drawTitle(QPainter& painter, const QRectF& area, const Theme& theme, const QString& title,
                            const QString& remark = {});
    static void drawPlaceholder(QPainter& painter, const QRectF& area, const Theme& theme, const QString& text);

Q_SIGNALS:
    void fillWanted();

protected:
    virtual void draw(QPainter& painter, const QRectF& area, const Theme& theme) = 0;
    /// Whether draw() covers all of the area by itself.
    virtual bool paintsBackground() const { return false; }
    /// May add to the top of the context menu.
    virtual void extendMenu(QMenu& /*menu*/, QPointF /*place*/) {}
    Medium medium() const { return medium_; }

    /// From within draw(). Later ones lie on top. They may be asked after the data has changed, and must own what they
    /// use.
    void addSpots(const QRectF& area, std::function<Spot(QPointF)> spots);
    /// Where the mouse is, while drawing on the screen.
    std::optional<QPointF> mouse() const { return medium_ == Medium::Screen ? mouse_ : std::nullopt; }
    /// For views that draw nothing by the mouse.
    void setRepaintsOnHover(bool repaints) { repaintsOnHover_ = repaints; }
    void showTooltip(const QString& text, const QPoint& globalPosition);

    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    Medium medium_ = Medium::Screen;
    std::vector<std::pair<QRectF, std::function<Spot(QPointF)>>> spots_;
    std::optional<QPointF> mouse_;
    bool repaintsOnHover_ = true;
    std::function<std::unique_ptr<Figure>()> makeStandIn_;
};

}  // namespace levelscope
