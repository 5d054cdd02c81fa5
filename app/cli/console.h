// What people see on standard error while a command runs.
#pragma once

#include <string_view>

#include "core/model/input_error.h"

namespace ark::app {

/// That of LC_ALL, LC_MESSAGES or LANG, whichever is set first.
Language localLanguage();
/// The message in that language. Users' text in it is not yet made printable.
std::string inLocalWords(const Message& message);

/// The entry of this code, with its values, in that language.
template <class... Values>
std::string localText(std::string_view code, const Values&... values) {
    return inLocalWords(coded(code, values...));
}

/// A table's first row, from the entries "column.NAME".
std::vector<std::string> headings(std::initializer_list<std::string_view> names);

/// They are added to `record` too, if there is one: see Command::messagesOption().
void printWarnings(const Messages& warnings, Messages* record = nullptr);

/// One line that redraws itself, on a terminal only; it is wiped at the end.
class ProgressBar {
public:
    ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// `share` runs from 0 to 1.
    void show(double share, std::string_view words) const;
    void wipe() const;

private:
    bool visible_;
};

}  // namespace ark::app
