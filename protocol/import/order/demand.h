// How many of which pieces are wanted, and the order that makes.
#pragma once

#include "protocol/import/import.h"

namespace ark::protocol {

/// One row of a quantity table, or what the flags say for one size.
struct Demand {
    /// Empty for every part, and every size.
    std::string part;
    std::string size;
    /// Copies of a named part; otherwise sets of all parts, each in its own quantity.
    int quantity = 0;
    /// The same, mirrored.
    int mirrored = 0;
    /// A part that has mirrored copies already counts as a pair's worth; any other as one shoe's.
    int pairs = 0;
    /// For messages: "sizes.csv: line 3".
    Message place;
};

/// The 42 of "vamp-42", but nothing of "part-2".
std::string sizeOfId(const std::string& id);

/// What a kit needs of the part, if it is in one.
std::optional<Copies> kitShare(const std::vector<Kit>& kits, const std::string& part);

/// What one set needs of each part of an order: what its kit says, or else its quantity over the
/// greatest number that divides all those of its size. That is said in a warning. Throws
/// InputError if no believable set comes out. All is left open unless the demands count sets.
/// Here and below, `questions` is as for ask().
std::vector<std::optional<Copies>> sharesOfASet(const OrderSpec& order,
                                                const std::vector<Demand>& demands,
                                                Messages& warnings, Questions* questions = nullptr);

/// Demands add up, and pieces that none names are asked about; without any, the pieces keep their
/// quantities. With `sizeInId` ids are "vamp-42". Pairs make a kit for each size.
/// With `setsAsKits`, so do sets of all parts as drawn. Throws InputError for a demand that fits no
/// piece.
OrderSpec makeOrder(std::vector<Piece> pieces, const std::vector<Demand>& demands, bool sizeInId,
                    Messages& warnings, Questions* questions = nullptr, bool setsAsKits = false);

}  // namespace ark::protocol
