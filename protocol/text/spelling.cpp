#include "protocol/text/spelling.h"

#include <algorithm>
#include <cctype>
#include <string>
#include <vector>

namespace ark::protocol {
namespace {

std::string letters(std::string_view word) {
    std::string kept;
    for (const char c : word.substr(0, 64)) {
        if (c != '_' && c != '-' && c != ' ') {
            kept += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
        }
    }
    return kept;
}

/// Letters added, dropped, changed or swapped with a neighbour.
std::size_t slips(const std::string& a, const std::string& b) {
    std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost.back().back();
}

}  // namespace

std::optional<std::string_view> likelyMeant(std::string_view typed,
                                            std::span<const std::string_view> known) {
    std::optional<std::string_view> meant;
    std::size_t fewest = 3;
    for (const std::string_view word : known) {
        const std::size_t count = slips(letters(typed), letters(word));
        const std::size_t allowed = word.size() > 5 ? 2 : word.size() > 2 ? 1 : 0;
        if (count <= allowed && count < fewest) {
            fewest = count;
            meant = word;
        }
    }
    return meant;
}

}  // namespace ark::protocol
