// The materials that a pattern or a table names, and the one that an order is made of.
#pragma once

#include "protocol/import/options.h"

namespace ark::protocol {

/// What is said of a piece may be empty, or list several materials with commas between them.
class MaterialChoice {
public:
    /// `wanted` is a name, "all", "none" for the pieces that name none, or empty.
    explicit MaterialChoice(std::string wanted) : wanted_(std::move(wanted)) {}

    /// Call it for every piece before anything is asked.
    void note(std::string_view said);

    /// In the sequence in which they came. Empty if no piece names any.
    std::vector<std::string> names() const;
    /// Asks which one, if there are several and none is wanted. Throws InputError if the one that
    /// is wanted is not among them.
    std::optional<Question> doubt() const;
    /// While there is a doubt, all are taken.
    bool takes(std::string_view said) const;
    /// As it was said; empty unless it is one material that has a name.
    std::string chosen() const;

private:
    std::string wanted_;
    std::vector<std::string> names_;
    std::set<std::string> keys_;
};

/// Among what is `said` of a file's pieces. It asks, and tells the file what was found.
MaterialChoice chooseMaterial(const std::vector<std::string>& said, const ImportOptions& options,
                              PatternFile& file, Intake& intake);

}  // namespace ark::protocol
