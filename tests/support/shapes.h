// Small hides, parts and jobs for tests.
#pragma once

#include "core/geometry/random.h"
#include "core/model/layout.h"

namespace ark::test {

Ring rectangle(double x, double y, double width, double height);
/// A simple, usually concave ring around `centre`, between 0.4 and 1 times `radius` from it.
Ring randomStar(Random& random, Point centre, double radius, int corners);

PartSpec part(const std::string& id, const Ring& outline, int quantity = 1);
Hide makeHide(const HideScan& scan);
Order makeOrder(const std::vector<PartSpec>& parts, double gap = 0, double margin = 0);
Job sheetJob(double width, double height, const std::vector<PartSpec>& parts, double gap = 0,
             double margin = 0);

}  // namespace ark::test
