#pragma once

#include <QObject>
#include <QString>
#include <functional>
#include <optional>
#include <vector>

#include "arguments/command_line.h"
#include "base/errors.h"

namespace levelscope {

/// Something that the user should know, with what can be done about it. All of it is plain text.
struct Notice {
    enum class Kind { Hint, Warning, Error };

    struct Offer {
        QString text;
        std::function<void()> take;
    };

    Kind kind = Kind::Hint;
    QString text;
    /// The line of a file that it is about.
    QString excerpt;
    std::vector<Offer> offers;
    /// What it makes of the exit status of --export and --screenshot, if not the usual: 1 for an error, else 0.
    std::optional<ExitStatus> status;
    /// It is out of date when the first side gets another run.
    bool isAboutRun = false;
    /// It stays when another document is opened.
    bool outlastsDocument = false;
};

/// `reopen` reads the file again in another way; without it, no remedy is offered.
using Reopen = std::function<void(Remedy)>;

Notice failureNotice(const QString& message, const std::exception_ptr& cause, const Reopen& reopen = {});
Notice warningNotice(const Warning& warning, const Reopen& reopen = {});

/// Takes what the user is to be told, for whatever shows it.
class Messages : public QObject {
    Q_OBJECT

public:
    void post(const Notice& notice) { Q_EMIT posted(notice); }
    void warn(const QString& text) { post({Notice::Kind::Warning, text}); }
    void warnAboutRun(const QString& text, std::vector<Notice::Offer> offers = {}) {
        post({.kind = Notice::Kind::Warning, .text = text, .offers = std::move(offers), .isAboutRun = true});
    }
    void postError(const QString& text) { post({Notice::Kind::Error, text}); }
    void postFailure(const QString& message, const std::exception_ptr& cause) { post(failureNotice(message, cause)); }
    /// A passing word for the status line.
    void say(const QString& text) { Q_EMIT said(text); }

Q_SIGNALS:
    void posted(const Notice& notice);
    void said(const QString& text);
};

}  // namespace levelscope
