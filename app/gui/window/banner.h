#pragma once

#include <QBoxLayout>
#include <QMap>

#include "gui/model/notice.h"

namespace levelscope {

/// Notices above the graph. They stay until they are closed or out of date, and never block.
class Banner : public QWidget {
    Q_OBJECT

public:
    Banner();

    void add(const Notice& notice);
    void clear(bool onlyAboutRun);

protected:
    void changeEvent(QEvent* event) override;

private:
    void dismiss(QWidget* row);

    QVBoxLayout* column_;
    QMap<QWidget*, Notice> rows_;
};

}  // namespace levelscope
