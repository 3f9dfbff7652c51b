#pragma once

#include <clocale>
#include <new>

namespace levelscope {

/// Puts this thread alone into the C locale, whatever the program around it has chosen. It is for calls into code that
/// prints or parses by the locale; ours does not.
class ClassicLocale {
public:
    ClassicLocale() : classic_(::newlocale(LC_ALL_MASK, "C", nullptr)) {
        if (classic_ == nullptr) throw std::bad_alloc();
        before_ = ::uselocale(classic_);
    }
    ~ClassicLocale() {
        ::uselocale(before_);
        ::freelocale(classic_);
    }
    ClassicLocale(const ClassicLocale&) = delete;
    ClassicLocale& operator=(const ClassicLocale&) = delete;

private:
    locale_t classic_;
    locale_t before_ = nullptr;
};

}  // namespace levelscope
