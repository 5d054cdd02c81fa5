#include "app/arkctl/nesting/nest_command.h"

#include <map>
#include <sstream>

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/nesting/hides_in_turn.h"
#include "app/arkctl/nesting/job_arguments.h"
#include "app/arkctl/nesting/lattice_arguments.h"
#include "app/arkctl/nesting/layout_arguments.h"
#include "app/arkctl/nesting/layout_outputs.h"
#include "app/arkctl/nesting/roll_sections.h"
#include "app/arkctl/nesting/stretch_arguments.h"
#include "app/arkctl/nesting/summary.h"
#include "app/arkctl/nesting/watched_run.h"
#include "app/cli/console.h"
#include "app/cli/values.h"
#include "core/model/checks.h"
#include "core/model/limits.h"
#include "core/search/roll.h"

namespace ark::app {
namespace {

struct NestArguments {
    JobArguments job;
    StretchArguments stretch;
    LatticeArguments lattice;
    NestOptions options;
    LayoutOutputs outputs;
    std::optional<int> copies;
    std::optional<double> roll;
    std::string method = "best";
    std::string step = "10";
    std::optional<std::string> anchor;
    std::optional<std::string> iterations;
    std::optional<std::string> prices;
    Messages* record = nullptr;
};

NestOptions optionsOf(const NestArguments& arguments) {
    NestOptions options = arguments.options;
    options.method = parseMethod(arguments.method);
    const Point step = parsePair("--step", arguments.step, true);
    options.step = {step.x, step.y};
    if (arguments.anchor) {
        options.set.anchor = parsePair("--anchor", *arguments.anchor);
    }
    if (arguments.iterations) {
        options.iterations = parseCounts("--iterations", *arguments.iterations);
    }
    if (arguments.prices) {
        std::istringstream list(*arguments.prices);
        for (std::string price; std::getline(list, price, ',');) {
            options.prices.push_back(parsePair("--prices", price, true).x);
        }
    }
    checkOptions(options);
    return options;
}

/// The released formats allow a hide without an id, and any number of those.
void expectDistinctIds(const std::vector<Offer>& offers) {
    std::map<std::string, std::string> files;
    for (const Offer& offer : offers) {
        const std::string& id = offer.job.hide.id();
        const auto [earlier, isNew] = files.emplace(id, offer.file);
        if (!isNew && !id.empty()) {
            throw InputError(coded("option_hide_id_repeated", offer.file, id, earlier->second));
        }
    }
}

std::vector<Offer> loadOffers(const NestArguments& arguments) {
    if (arguments.copies && arguments.job.hides.size() > 1) {
        throw InputError(coded("option_copies_of_one"));
    }
    checkRange(arguments.copies.value_or(1), 1, mostHidesInPile, "--copies");
    checkRange(static_cast<double>(arguments.job.hides.size()), 0, mostHidesInPile,
               coded("option_hide_count"));
    std::vector<Offer> offers = arguments.job.load();
    expectDistinctIds(offers);
    arguments.stretch.apply(offers);
    return offers;
}

/// Each job's list comes to count the layouts before it as done.
LotLayouts nestAll(std::vector<Job>& jobs, std::span<const Provenance> leather,
                   const NestOptions& options, Messages* record) {
    WatchedRun run(record);
    const bool planned = jobs.size() > 1 && options.method == Method::Best;
    LotLayouts plan =
        planned ? run.plan(jobs, leather, options)
                : nestInTurn(jobs, leather, [&](const Job& job) { return run.nest(job, options); });
    for (std::size_t i = 1; i < jobs.size(); ++i) {
        jobs[i].list = jobs[i - 1].list.after(tally(jobs[i].list, plan.layouts[i - 1].placements));
    }
    if (!planned) {
        warnOfUnplaceable(jobs.front().list, setsOnNoHide(plan.layouts), record);
    }
    printWarnings(plan.notes, record);
    return plan;
}

std::vector<std::string> inputsOf(const NestArguments& arguments) {
    std::vector<std::string> inputs = arguments.job.files();
    inputs.push_back(arguments.lattice.file);
    std::erase(inputs, "");
    return inputs;
}

int runNestOnRoll(const NestArguments& arguments, double width) {
    if (!arguments.job.hides.empty() || arguments.job.sheet || arguments.copies) {
        throw InputError(coded("option_roll_alone"));
    }
    NestOptions options = optionsOf(arguments);
    const CutList list = arguments.job.wanted();
    // The zone of the grain reaches beyond both ends, and has a limit too.
    constexpr double longest = limits::size - 100;
    const Box table = arguments.job.reach().value_or(Box{{0, 0}, {longest, width}});
    if (width > table.height()) {
        throw InputError(coded("roll_wider_than_table", width, table.height()));
    }
    options.lattice = arguments.lattice.load(options.method, list);
    const std::vector<std::string> inputs = inputsOf(arguments);
    arguments.outputs.check(inputs, 1);
    const auto zoned = [&](const Hide& bare) { return arguments.stretch.applyToRoll(bare, list); };
    if (arguments.lattice.list) {
        writeResult(
            "", listVariants({zoned(rollFor(list, width)), list}, options, arguments.outputs.json));
        return exitDone;
    }
    NestedRoll roll;
    {
        WatchedRun run(arguments.record);
        roll = nestRoll(list, width, std::min(longest, table.width()), zoned, [&](const Job& job) {
            return nestOnRoll(job, options, std::bind_front(&WatchedRun::nest, &run));
        });
    }
    warnOfUnplaceable(list, setsOnNoHide(roll.layouts), arguments.record);
    for (std::size_t i = 0; i < roll.jobs.size(); ++i) {
        expectGrainsHeld(roll.jobs[i], roll.layouts[i], arguments.stretch.settings().mode);
    }
    const std::vector<Provenance> leather(roll.jobs.size());
    arguments.outputs.write(inputs, roll.jobs, roll.layouts, {leather, {}},
                            LayoutOutputs::Stock::Roll);
    return exitDone;
}

int runNest(const NestArguments& arguments) {
    using Stock = LayoutOutputs::Stock;
    NestOptions options = optionsOf(arguments);
    std::vector<Job> jobs;
    std::vector<Provenance> leather;
    for (Offer& offer : loadOffers(arguments)) {
        jobs.push_back(std::move(offer.job));
        leather.push_back(std::move(offer.provenance));
    }
    const std::vector<std::string> inputs = inputsOf(arguments);
    options.lattice = arguments.lattice.load(options.method, jobs.front().list);
    for (const Job& job : jobs) {
        if (options.method == Method::Lattice) {
            warnOfEstimatedButt(job.hide, arguments.record);
        }
    }
    if (arguments.copies) {
        jobs.resize(*arguments.copies, Job(jobs.front()));
        leather.resize(jobs.size(), Provenance(leather.front()));
    }
    arguments.outputs.check(inputs, jobs.size());
    if (arguments.lattice.list) {
        if (jobs.size() > 1) {
            throw InputError(coded("option_variants_of_one"));
        }
        writeResult("", listVariants(jobs.front(), options, arguments.outputs.json));
        return exitDone;
    }
    LotLayouts plan = nestAll(jobs, leather, options, arguments.record);
    std::vector<Layout>& layouts = plan.layouts;
    if (plan.hasty && !arguments.outputs.quiet && options.iterations.empty()) {
        printWarnings(Messages{warningOfHaste(options.seconds)}, arguments.record);
    }
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        expectGrainsHeld(jobs[i], layouts[i], arguments.stretch.settings().mode);
    }
    // Copies that stay untouched are of no interest, but the last layout says what is left out.
    for (std::size_t i = jobs.size(); arguments.copies && jobs.size() > 1 && i-- > 0;) {
        if (layouts[i].placements.empty()) {
            jobs.erase(jobs.begin() + i);
            layouts.erase(layouts.begin() + i);
            leather.pop_back();
        }
    }
    arguments.outputs.write(inputs, jobs, layouts, {leather, plan.notes},
                            arguments.copies ? Stock::Copies : Stock::Hides);
    return exitDone;
}

}  // namespace

void addNestCommand(Command arkctl) {
    const auto arguments = std::make_shared<NestArguments>();
    NestOptions& options = arguments->options;
    Command command =
        arkctl.subcommand("nest", "Place an order's parts on hides, without a daemon");
    arguments->job.addTo(command);
    arguments->job.addPlanningTo(command);
    command
        .option("--copies", arguments->copies, "Use as few as possible of so many identical sheets")
        .shownAs("N");
    command
        .option("--roll", arguments->roll,
                "A roll of this width in place of a hide; finds the shortest length")
        .shownAs("MM");
    arguments->outputs.addTo(command);
    command.option("--method", arguments->method, "How to nest").oneOf(methodNames()).showDefault();
    command.option("--time", options.seconds, "best: seconds for each hide")
        .shownAs("S")
        .showDefault();
    command.option("--threads", options.threads, "best: cores to use").shownAs("N").showDefault();
    command.option("--seed", options.seed, "best: seed of the search").shownAs("N").showDefault();
    command
        .option("--iterations", arguments->iterations,
                "best: moves to make in place of --time, or a layout's list to repeat it")
        .shownAs("N[,N...]");
    command
        .option("--prices", arguments->prices,
                "best, one hide: each part's price, as a layout of the daemon lists them")
        .shownAs("P[,P...]");
    command.option("--step", arguments->step, "shuttle, align: spacing of the nodes, or HXxHY")
        .shownAs("MM")
        .showDefault();
    command.option("--turn", options.set.turn, "align: angle of each template to its neighbour")
        .shownAs("DEG");
    command.flag("--vertical", options.set.vertical, "align: vertical rows");
    command
        .option("--rows", options.set.rows, "align: number of rows; as the hide allows if absent")
        .shownAs("N");
    command.option("--anchor", arguments->anchor, "align: where the set's centre goes")
        .shownAs("X,Y");
    arguments->lattice.addTo(command);
    arguments->stretch.addTo(command);
    arguments->record = arguments->job.record = arguments->stretch.record =
        arguments->lattice.record = command.messagesOption();
    command.examples({
        "arkctl nest --hide hide.json --order order.json --out layout.json --svg layout.svg",
        "arkctl nest --hide a.json --hide b.json --order order.json --out layout.json --time 30",
        "arkctl nest --hide sheet.json --copies 50 --order panels.json --json",
        "arkctl nest --roll 1400 --table 3000x1600 --order lining.json --out layout.json",
        "arkctl nest --sheet 1400x1000 --order order.json --method shuttle --step 5x2",
        "arkctl nest --hide hide.json --order order.json --method align --turn 180 --rows 6",
        "arkctl nest --hide hide.json --order order.json --method lattice --list-variants",
        "arkctl nest --hide a.json --order sofa.json --order derby.json --due sofa=2027-03-01",
    });
    command.action([arguments] {
        return arguments->roll ? runNestOnRoll(*arguments, *arguments->roll) : runNest(*arguments);
    });
}

}  // namespace ark::app
