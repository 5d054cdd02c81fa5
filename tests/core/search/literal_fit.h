// The published area/difference test, word for word. It is the definition that FreeLeather is
// tested against, and far too slow to search with.
#pragma once

#include <memory>

#include "core/model/layout.h"

namespace ark {

class AreaTest {
public:
    /// Gap and margin are taken off as buffers whose arcs have 720 sides to the circle.
    explicit AreaTest(const Job& job);
    AreaTest(const AreaTest&) = delete;
    AreaTest& operator=(const AreaTest&) = delete;
    ~AreaTest();

    /// area(part) = area(part ∩ free leather).
    bool fits(const Polygon& part) const;
    /// free leather -= part.
    void subtract(const Polygon& part);

private:
    struct Leather;
    std::unique_ptr<Leather> free_;
    double gap_;
};

}  // namespace ark
