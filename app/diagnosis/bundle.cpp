#include "app/diagnosis/bundle.h"

#include "app/diagnosis/log_files.h"
#include "core/editing/markup.h"
#include "core/model/limits.h"
#include "protocol/json/calibration_json.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

namespace json = protocol::json;
using protocol::Field;

Tally readDone(const Field& list, const Order& order) {
    Tally done;
    for (const Field& entry : list.elements()) {
        entry.expectKeys({"drawn", "mirrored"});
        done.push_back({entry["drawn"].integer(), entry["mirrored"].integer()});
        const auto [fewest, most] = std::minmax(done.back().drawn, done.back().mirrored);
        if (fewest < 0 || most > limits::quantity) {
            entry.fail(coded("bundle_bad_copies"));
        }
    }
    if (done.size() != order.parts().size()) {
        list.fail(coded("bundle_done_length"));
    }
    return done;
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
            {"log", readLog(settings, std::numeric_limits<std::size_t>::max())}};
}

json::object bundleOf(const hal::JobRecord& record) {
    const Job& job = *record.job;
    const bool searched = !record.pieces.empty() || record.stage == hal::JobStage::Done;
    json::object written{{"number", record.number},
                         {"searched", searched},
                         {"from_stock", record.origin.stock.has_value()}};
    written["hide"] = protocol::toJson(job.hide.scan());
    written["order"] = protocol::toJson(job.list.orders().front().order.spec());
    written["done"] = protocol::jsonList(job.list.done(), [](const Copies& copies) {
        return json::object{{"drawn", copies.drawn}, {"mirrored", copies.mirrored}};
    });
    written["layout"] = protocol::toJson(job, *record.layout);
    return written;
}

BundledJob readBundledJob(const Field& bundle, Messages& warnings) {
    bundle.expectFormat("ark-bundle", 1);
    bundle.expectKeys(
        {"format", "settings", "log", "status", "calibration", "traffic", "job", "pieces"},
        "calibration");
    // These are for people to read, and their insides are those of the daemon's answers.
    bundle.expectEach({"log", "traffic", "pieces"}, &Field::elements);
    bundle.expectEach({"status"}, &Field::members);
    bundle.expectEach({"calibration"}, protocol::readStoredCalibration);
    const Settings settings = within("settings", warnings, [&](Messages&) {
        return parseSettings(bundle["settings"].text(), "");
    });
    if (!bundle.find("job")) {
        throw InputError(coded("bundle_no_job"));
    }
    const Field record = bundle["job"];
    record.expectKeys({"number", "searched", "from_stock", "hide", "order", "done", "layout"});
    record.expectEach({"number"}, &Field::count);
    const bool searched = record["searched"].flag();
    const bool fromStock = record.flag("from_stock", false);
    const Order order(protocol::readOrderSpec(record["order"]), warnings);
    Job job{Hide(protocol::readHideScan(record["hide"]), warnings),
            CutList(order).after(readDone(record["done"], order)),
            reachOf(settings.table, settings.knife)};
    Layout layout = protocol::readLayout(record["layout"], order);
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
