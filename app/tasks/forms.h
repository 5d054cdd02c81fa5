// How the types of core and of the database pass between the daemon and its worker.
#pragma once

#include "app/planning/plan_figures.h"
#include "core/nesting/options.h"
#include "core/nesting/variant.h"
#include "core/overlay/stored_marks.h"
#include "hal/database/history_store.h"
#include "hal/database/plan_store.h"
#include "protocol/json/described.h"

namespace ark {

BOOST_DESCRIBE_STRUCT(Box, (), (low, high))
BOOST_DESCRIBE_STRUCT(Pose, (), (shift, angle, mirrored))
BOOST_DESCRIBE_STRUCT(Copies, (), (drawn, mirrored))
BOOST_DESCRIBE_STRUCT(Placement, (), (part, pose, pinned, pair))
BOOST_DESCRIBE_STRUCT(Replacement, (), (part, mirrored, pair))
BOOST_DESCRIBE_STRUCT(ListedOrder, (), (order, urgency, replacements, pairsTaken, pairsOwed))
BOOST_DESCRIBE_STRUCT(Unplaced, (), (part, copies, reason))
BOOST_DESCRIBE_STRUCT(SearchRecord, (), (seed, iterations, threads, prices))
BOOST_DESCRIBE_STRUCT(Layout, (), (placements, unplaced, method, search))
BOOST_DESCRIBE_STRUCT(Job, (), (hide, list, reach))
BOOST_DESCRIBE_STRUCT(Member, (), (part, mirrored, angle))
BOOST_DESCRIBE_STRUCT(Basis, (), (a1, a2, g))
BOOST_DESCRIBE_STRUCT(Lattice, (), (motif, basis))
BOOST_DESCRIBE_STRUCT(Variant, (), (lattice, origin, counts, area))
BOOST_DESCRIBE_STRUCT(Step, (), (x, y))
BOOST_DESCRIBE_STRUCT(SetLayout, (), (turn, vertical, rows, anchor))
BOOST_DESCRIBE_STRUCT(LatticeOptions, (), (parts, kind, given, angleStep, origins, variant))
BOOST_DESCRIBE_STRUCT(NestOptions, (),
                      (method, step, set, lattice, seconds, iterations, seed, threads, pinned,
                       prices))
BOOST_DESCRIBE_STRUCT(Thickness, (), (low, high))
BOOST_DESCRIBE_STRUCT(LeatherKind, (), (article, thickness))
BOOST_DESCRIBE_STRUCT(Provenance, (), (lot, colour, price, kind, grade, statedArea))

BOOST_DESCRIBE_STRUCT(Overlay, (), (warp, error))

}  // namespace ark

namespace ark::hal {

BOOST_DESCRIBE_STRUCT(StockName, (), (number, id))
BOOST_DESCRIBE_STRUCT(PlanStep, (), (hide, placements))
BOOST_DESCRIBE_STRUCT(OpenAccount, (), (job, freed))

}  // namespace ark::hal

namespace ark::protocol {

template <>
struct JsonForm<Hide> {
    static json::value write(const Hide& hide);
    static Hide read(const Field& field);
};

template <>
struct JsonForm<Order> {
    static json::value write(const Order& order);
    static Order read(const Field& field);
};

/// With what is done of it.
template <>
struct JsonForm<CutList> {
    static json::value write(const CutList& list);
    static CutList read(const Field& field);
};

template <>
struct JsonForm<stock::Warp> {
    static json::value write(const stock::Warp& warp) { return toJson(warp.points()); }
    static stock::Warp read(const Field& field) { return stock::Warp(field.points()); }
};

template <>
struct JsonForm<MemberCounts> {
    static json::value write(const MemberCounts& counts) { return {counts[0], counts[1]}; }
    static MemberCounts read(const Field& field) {
        return {field.elements().at(0).integer(), field.elements().at(1).integer()};
    }
};

/// For a report that the daemon only hands on.
template <>
struct JsonForm<json::value> {
    static json::value write(const json::value& report) { return report; }
    static json::value read(const Field& field) { return field.value(); }
};

}  // namespace ark::protocol
