#include "app/diagnosis/bundle.h"

#include "app/diagnosis/fault_record.h"
#include "app/diagnosis/log_files.h"
#include "core/editing/markup.h"
#include "protocol/json/calibration_json.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/listing_json.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

namespace json = protocol::json;
using protocol::Field;

json::object bundledOrder(const CutList& list, std::size_t order) {
    json::object written = protocol::listingOf(list, order);
    written["order"] = protocol::toJson(list.orders()[order].order.spec());
    return written;
}

/// The members of the first order stand in the job itself.
CutList bundledList(const Field& job, Messages& warnings) {
    std::vector<Backlog> backlogs;
    const auto add = [&](const Field& entry) {
        backlogs.push_back(
            protocol::readListing(entry, Order(protocol::readOrderSpec(entry["order"]), warnings)));
    };
    add(job);
    for (const Field& entry : job.elementsOf("further_orders")) {
        entry.expectKeys({"order", "done", "urgency", "replacements", "pairs_taken", "pairs_owed"});
        add(entry);
    }
    return listOf(backlogs);
}

NestOptions repeating(const Layout& layout, NestOptions options) {
    options.method = parseMethod(layout.method);
    if (layout.search) {
        options.seed = layout.search->seed;
        options.threads = layout.search->threads;
        options.iterations = layout.search->iterations;
        options.prices = layout.search->prices;
    }
    std::ranges::copy_if(layout.placements, std::back_inserter(options.pinned), &Placement::pinned);
    return options;
}

}  // namespace

json::object bundleOf(const Settings& settings) {
    return {{"format", "ark-bundle/1"},
            {"settings", settings.masked},
            {"log", readLog(settings, std::numeric_limits<std::size_t>::max())},
            {"faults", readFaults(settings)}};
}

json::object bundleOf(const hal::JobRecord& record) {
    const Job& job = *record.job;
    const bool searched = !record.pieces.empty() || record.stage == hal::JobStage::Done;
    json::object written{{"number", record.number},
                         {"searched", searched},
                         {"from_stock", record.origin.stock.has_value()}};
    written["hide"] = protocol::toJson(job.hide.scan());
    for (const auto& member : bundledOrder(job.list, 0)) {
        written[member.key()] = member.value();
    }
    if (job.list.orders().size() > 1) {
        json::array& further = written["further_orders"].emplace_array();
        for (std::size_t order = 1; order < job.list.orders().size(); ++order) {
            further.emplace_back(bundledOrder(job.list, order));
        }
    }
    written["layout"] = protocol::toJson(job, *record.layout);
    return written;
}

BundledJob readBundledJob(const Field& bundle, Messages& warnings) {
    bundle.expectFormat("ark-bundle", 1);
    bundle.expectKeys({"format", "settings", "log", "status", "calibration", "traffic", "job",
                       "pieces", "faults", "settings_error"},
                      "calibration");
    // These are for people to read, and their insides are those of the daemon's answers.
    bundle.expectEach({"log", "traffic", "pieces"}, &Field::elements);
    bundle.expectEach({"status", "faults"}, &Field::members);
    if (!bundle.find("job")) {
        throw InputError(coded("bundle_no_job"));
    }
    bundle.expectEach({"calibration"}, protocol::readStoredCalibration);
    const Settings settings = within("settings", warnings, [&](Messages&) {
        return parseSettings(bundle["settings"].text(), "");
    });
    const Field record = bundle["job"];
    record.expectKeys({"number", "searched", "from_stock", "hide", "order", "done", "urgency",
                       "replacements", "pairs_taken", "pairs_owed", "further_orders", "layout"});
    record.expectEach({"number"}, &Field::count);
    const bool searched = record["searched"].flag();
    const bool fromStock = record.flag("from_stock", false);
    CutList list = bundledList(record, warnings);
    Job job{Hide(protocol::readHideScan(record["hide"]), warnings), std::move(list),
            reachOf(settings.table, settings.knife)};
    Layout layout = protocol::readLayout(record["layout"], job.list);
    NestOptions options = settings.nesting;
    if (layout.method == editedMethod) {
        warnings.push_back(coded("bundle_edited"));
    } else if (fromStock && !layout.search) {
        warnings.push_back(coded("bundle_planned"));
    } else if (searched) {
        options = repeating(layout, options);
    } else {
        warnings.push_back(coded("bundle_unfinished"));
    }
    return {std::move(job), std::move(layout), std::move(options)};
}

}  // namespace ark::app
