#pragma once

#include <QBoxLayout>
#include <QFrame>

#include "gui/model/notice.h"

namespace levelscope {

/// Notices above the graph. They stay until they are closed or out of date, and never block.
class Banner : public QWidget {
    Q_OBJECT

public:
    explicit Banner(QWidget* parent = nullptr);

    void add(const Notice& notice);
    void clear(bool onlyAboutRun);

protected:
    void changeEvent(QEvent* event) override;

private:
    void dismiss(QWidget* row);

    QVBoxLayout* column_;
};

}  // namespace levelscope
