// A line of G-code, split and checked as Grbl's parser does.
#pragma once

#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace ark::tools {

class Words {
public:
    /// In capitals, without spaces and comments.
    static std::string bare(std::string_view line);

    /// Of a bare line.
    explicit Words(const std::string& line);

    /// Grbl's number for what is wrong with the line in any mode, or 0.
    int error(bool rotary) const;
    std::optional<double> value(char letter) const;
    /// The line's code among these, which are of one modal group.
    std::optional<int> code(char letter, std::initializer_list<int> group) const;
    bool hasAxis() const;
    auto mCodes() const { return words_.equal_range('M'); }

private:
    int count(char letter, std::initializer_list<int> group) const;

    std::multimap<char, double> words_;
    int syntaxError_ = 0;
};

}  // namespace ark::tools
