// The answers to `hand_over` and `report`. docs/reports.md describes them.
#pragma once

#include "protocol/json/described.h"

namespace ark::protocol {

struct PartCount {
    std::string part;
    /// "left", "right" or empty.
    std::string side;
    int count = 0;
};
BOOST_DESCRIBE_STRUCT(PartCount, (), (part, side, count))

/// Some pairs of one kit.
struct Pairs {
    std::string order;
    std::string kit;
    std::string size;
    int count = 0;
    /// Their numbers for people, such as "1-4, 7".
    std::string pairs;
    /// All that a bundle holds, or what each of some incomplete pairs lacks.
    std::vector<PartCount> parts;
};
BOOST_DESCRIBE_STRUCT(Pairs, (), (order, kit, size, count, pairs, parts))

/// It is stored in this form.
struct Ticket : Pairs {
    /// 0 until it is issued.
    std::int64_t number = 0;
    /// Seconds since 1970.
    double issued = 0;
    std::int64_t orderNumber = 0;
    std::vector<int> pairNumbers;
    std::string lot;
    std::string colour;
    std::vector<std::string> hides;
    /// The ticket of the bundle in which these parts replace others.
    std::optional<std::int64_t> mends;
    /// Parts of later jobs are not in the bundle.
    std::int64_t lastJob = 0;
};
BOOST_DESCRIBE_STRUCT(Ticket, (Pairs),
                      (number, issued, orderNumber, pairNumbers, lot, colour, hides, mends,
                       lastJob))

struct HandOver {
    /// The bundles that have no ticket yet.
    std::vector<Ticket> ready;
    /// Those that were just issued, or the one that was asked for, or else the latest.
    std::vector<Ticket> tickets;
    std::vector<Pairs> lacking;
    WarningList warnings;
};
BOOST_DESCRIBE_STRUCT(HandOver, (), (ready, tickets, lacking, warnings))

/// A member of each row of the report.
struct ReportFigure {
    std::string key;
    Message label;
    int decimals = 0;
};
BOOST_DESCRIBE_STRUCT(ReportFigure, (), (key, label, decimals))

}  // namespace ark::protocol
