#include "core/toolpath/test_square.h"

#include "core/model/checks.h"

namespace ark {

TestSquare testSquare(Point lowerLeft, const Box& reach) {
    constexpr double side = testSquareSide;
    const Box square{lowerLeft, lowerLeft + Point{side, side}};
    if (!reach.contains(square)) {
        throw InputError(coded("toolpath_square_off_table", side, describe(lowerLeft),
                               describe(reach.low), describe(reach.high)));
    }
    PartSpec part{"test square"};  // not a message
    HideScan scrap{"scrap"};
    for (const Point corner : {Point{0, 0}, Point{side, 0}, Point{side, side}, Point{0, side}}) {
        part.outline.push_back({corner});
        scrap.outline.push_back(square.centre() + (corner - Point{side, side} / 2) * 1.1);
    }
    part.marks = {{MarkKind::Slit, {{30, 20}, {30, 80}, {70, 80}}},
                  {MarkKind::Slit, {{30, 55}, {55, 55}}}};
    Messages none;
    const OrderSpec order{"test cut", 0, 0, {part}};  // not a message
    return {{Hide(scrap, none), Order(order, none), reach}, {{Placement{0, {lowerLeft}}}}};
}

}  // namespace ark
