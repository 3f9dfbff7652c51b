#pragma once

#include <QWidget>

namespace levelscope {

/// A view that is costly to bring up to date, and so does that only while it can be seen.
class Panel : public QWidget {
    Q_OBJECT

public:
    explicit Panel(const QString& name, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {330, 260}; }

protected:
    virtual void refresh() = 0;
    void markStale();
    void paintEvent(QPaintEvent* event) override;

private:
    bool stale_ = true;
};

}  // namespace levelscope
