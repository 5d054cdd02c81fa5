// A PDF's layers, which it calls optional content.
#pragma once

#include "protocol/import/pdf/pdf_file.h"

namespace ark::protocol::pdf {

struct Membership {
    /// Empty if it is no single layer.
    std::string name;
    /// On the screen when the file is opened, and in print.
    bool shown = true;
};

class Layers {
public:
    explicit Layers(const Object& catalogue);

    /// Of a layer, a set of layers, or the properties that Illustrator gives its own layers.
    Membership of(const Object& properties) const;
    const std::vector<std::string>& names() const { return names_; }

private:
    bool isShown(const Object& layer) const;
    /// Of a visibility expression.
    bool holds(const Object& expression, std::size_t depth) const;

    std::vector<std::string> names_;
    bool usuallyOn_ = true;
    std::map<int, bool> states_;
};

}  // namespace ark::protocol::pdf
