// The lattice bench's commands. The page holds the copies, and sends them with each request.
#include "app/page/page_context.h"
#include "app/page/scene.h"
#include "app/tasks/bench_tasks.h"
#include "app/tasks/run_task.h"

namespace ark::app {
namespace {

using protocol::Field;
using protocol::Refusal;

std::vector<Placement> readCopies(const Field& fields, const CutList& list) {
    std::vector<Placement> copies;
    for (const Field& spot : fields["copies"].elements()) {
        copies.push_back(readSpot(spot, list));
    }
    if (copies.size() != 3 && copies.size() != 4) {
        fields["copies"].fail(coded("bench_copies"));
    }
    return copies;
}

json::object benchReport(const CutList& list, const BenchView& bench) {
    expectPartsOf(list, bench.copies);
    json::object report{{"kind", latticeKindName(bench.kind)}, {"density", bench.density}};
    report["copies"] = spotsReport(list, bench.copies);
    return report;
}

std::vector<Placement> layVariant(const Job& job, const Layout& layout, const Variant& variant,
                                  const NestOptions& options) {
    std::vector<Placement> placements =
        runTask(LayVariantTask{job, pinnedOf(layout), variant, options}, {});
    expectPartsOf(job.list, placements);
    return placements;
}

/// Calls off the bench's earlier work. The page does the same when the layout changes.
TaskControl beginWork(PageContext& page) {
    page.benchWork.request_stop();
    page.benchWork = {};
    page.benchRevision = page.session.job.revision();
    return {.finish = page.benchWork.get_token()};
}

Variant chosenVariant(const PageContext& page, const Request& request) {
    if (!page.variants || request.fields()["list"].count() != page.variantsNumber) {
        throw Refusal(coded("bench_outdated"));
    }
    return page.variants->at(readIndex(request.fields()["variant"], page.variants->size()));
}

void openBench(const Request& request, const Reply& reply, PageContext& page) {
    OpenBenchTask task{*page.editor.waitingJob(request).job};
    const std::size_t parts = task.job.list.parts().size();
    task.part = readIndex(request.fields()["part"], parts);
    if (const std::optional<Field> second = request.fields().find("second")) {
        task.second = readIndex(*second, parts);
    }
    page.answerWith(
        [task, control = beginWork(page)] {
            json::object answer;
            answer["benches"] = protocol::jsonList(runTask(task, control),
                                                   std::bind_front(benchReport, task.job.list));
            return answer;
        },
        reply);
}

void pushCopy(const Request& request, const Reply& reply, PageContext& page) {
    const CutList& list = page.editor.waitingJob(request).job->list;
    const Field fields = request.fields();
    const PushCopyTask task{list, readCopies(fields, list), fields["copy"].count(),
                            fields["to"].point()};
    page.answerWith([task] { return benchReport(task.list, runTask(task, {})); }, reply);
}

void tightenBench(const Request& request, const Reply& reply, PageContext& page) {
    const CutList& list = page.editor.waitingJob(request).job->list;
    const Field fields = request.fields();
    const TightenTask task{list, readCopies(fields, list), fields.flag("densest", false)};
    page.answerWith([task, control = beginWork(
                               page)] { return benchReport(task.list, runTask(task, control)); },
                    reply);
}

void listVariants(const Request& request, const Reply& reply, PageContext& page) {
    const hal::JobRecord& record = page.editor.waitingJob(request);
    VariantsTask task{*record.job, readCopies(request.fields(), record.job->list),
                      page.settings.nesting};
    task.options.pinned = pinnedOf(*record.layout);
    const TaskControl control = beginWork(page);
    page.worker.attempt(
        [task, control] {
            return std::make_shared<const std::vector<Variant>>(runTask(task, control));
        },
        [&page, job = record.job, stop = control.finish,
         reply](std::shared_ptr<const std::vector<Variant>> found) {
            if (stop.stop_requested()) {
                throw Refusal(coded("bench_outdated"));
            }
            page.variants = std::move(found);
            json::object answer{{"list", ++page.variantsNumber}};
            answer["variants"] = protocol::jsonList(*page.variants, [&](const Variant& variant) {
                return json::object{{"angle", variant.lattice.motif.at(0).angle},
                                    {"parts", variant.parts()},
                                    {"yield", 100 * variant.area / job->hide.usableArea()}};
            });
            reply.ok(answer);
        },
        reply);
}

void showVariant(const Request& request, const Reply& reply, PageContext& page) {
    const hal::JobRecord& record = page.editor.waitingJob(request);
    page.answerWith(
        [job = record.job, layout = record.layout, variant = chosenVariant(page, request),
         &options = page.settings.nesting] {
            json::object answer;
            answer["spots"] = spotsReport(job->list, layVariant(*job, *layout, variant, options));
            return answer;
        },
        reply);
}

void takeVariant(const Request& request, const Reply& reply, PageContext& page) {
    page.editor.apply(
        request,
        [variant = chosenVariant(page, request), &options = page.settings.nesting](
            const Job& job, const Draft& draft) {
            std::vector<Placement> placements = layVariant(job, *draft.layout, variant, options);
            if (job.list.hasMatching() && std::ranges::all_of(placements, &Placement::pinned)) {
                throw Refusal(coded("bench_no_whole_set"));
            }
            for (Placement& placement : placements) {
                placement.pinned = true;
            }
            return withPlacements(job, draft, std::move(placements));
        },
        reply);
}

}  // namespace

CommandDeclarations benchCommands() {
    return {
        {.name = "bench",
         .run = openBench,
         .arguments = {member("revision"), member("part"), member("second")}},
        {.name = "push_copy",
         .run = pushCopy,
         .arguments = {member("revision"), member("copies"), member("copy"), member("to")}},
        {.name = "tighten",
         .run = tightenBench,
         .arguments = {member("revision"), member("copies"), member("densest")}},
        {.name = "variants",
         .run = listVariants,
         .arguments = {member("revision"), member("copies")}},
        {.name = "variant",
         .run = showVariant,
         .arguments = {member("revision"), member("list"), member("variant")}},
        {.name = "take_variant",
         .run = takeVariant,
         .effect = Effect::Changes,
         .arguments = {member("revision"), member("list"), member("variant")}},
    };
}

}  // namespace ark::app
