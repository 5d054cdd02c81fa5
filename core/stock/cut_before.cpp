#include "core/stock/cut_before.h"

#include "core/stock/alignment.h"
#include "core/stretch/anatomy.h"

namespace ark {
namespace {

/// A made outline says nothing of which piece it is; a grown one does.
bool hasMadeOutline(const Hide& hide) {
    constexpr std::size_t mostCorners = 16;
    return hide.outline().size() <= mostCorners || isSheet(hide);
}

double flawedArea(const Hide& hide) {
    return signedArea(hide.outline()) - hide.usableArea();
}

}  // namespace

bool CutBefore::hidesCutsOf(const HideScan& earlier, double cutArea) const {
    constexpr double areaTolerance = 0.1;
    constexpr double shownShare = 0.8;
    const double size = signedArea(scan_.outline());
    if (std::abs(std::abs(signedArea(earlier.outline)) - size) > areaTolerance * size) {
        return false;
    }
    Messages repairs;
    const Hide cut(earlier, repairs);
    if (flawedArea(scan_) - flawedArea(cut) >= shownShare * cutArea) {
        return false;
    }
    const bool made = hasMadeOutline(cut);
    if (made && cut.defects().empty() && cut.zones().empty()) {
        return false;
    }
    const auto ways = stock::alignmentsOf(stock::featuresOf(cut), features_);
    return !ways.empty() && (!made || ways.front().agreement.verdict == stock::Verdict::Same);
}

}  // namespace ark
