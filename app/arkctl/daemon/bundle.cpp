// arkctl bundle and replay.
#include "app/diagnosis/bundle.h"

#include <fmt/core.h>

#include "app/arkctl/daemon/daemon.h"
#include "app/arkctl/files/inputs.h"
#include "app/arkctl/files/outputs.h"
#include "core/search/nest.h"
#include "core/verify/verify.h"
#include "hal/storage/files.h"
#include "protocol/json/layout_json.h"
#include "protocol/svg/layout_svg.h"

namespace ark::app {
namespace {

json::value fetchBundle(const Daemon& daemon, const std::string& config) {
    try {
        return daemon.examine(config, "bundle").at("bundle");
    } catch (const InputError&) {
        throw;
    } catch (const std::runtime_error& error) {
        printWarnings(Messages{messageOf(error), coded("bundle_without_daemon")});
        const auto [settings, damage] = salvagedSettings(config);
        json::object bundle = bundleOf(settings);
        if (!damage.empty()) {
            printWarnings(Messages{damage});
            bundle["settings_error"] = damage.text();
        }
        return bundle;
    }
}

struct Replay {
    std::string file;
    std::string out;
    std::string svg;
};

int replay(const Daemon& daemon, const Replay& chosen) {
    checkOutputs({chosen.file}, {{chosen.out}, {chosen.svg, Content::Svg}});
    const auto [job, recorded, options] =
        loadWith(chosen.file, [](std::string_view bytes, Messages& warnings) {
            return readBundledJob(protocol::Field(protocol::parseJson(bytes)), warnings);
        });
    const Layout layout = nest(job, options);
    if (const auto violations = verify(job, layout.placements); !violations.empty()) {
        throw Error(coded("replay_illegal", violations.front().message));
    }
    if (!chosen.out.empty()) {
        writeResult(chosen.out, protocol::toJsonFile(protocol::toJson(job, layout)));
    }
    if (!chosen.svg.empty()) {
        writeResult(chosen.svg, protocol::toSvg(job, layout, localLanguage()));
    }
    // The numbers of the pairs depend on earlier hides too.
    const bool same = std::ranges::equal(layout.placements, recorded.placements,
                                         [](const Placement& a, const Placement& b) {
                                             return a.part == b.part && a.pose == b.pose;
                                         });
    const double yield = yieldPercent(job, layout.placements);
    const std::string words =
        same ? localText("replay_same", layout.placements.size(), yield)
             : localText("replay_other", layout.placements.size(), yield,
                         recorded.placements.size(), yieldPercent(job, recorded.placements));
    if (chosen.out == "-" || chosen.svg == "-") {
        fmt::print(stderr, "{}", words);
    } else {
        daemon.print(
            json::object{{"same", same}, {"parts", layout.placements.size()}, {"yield", yield}},
            words);
    }
    return same ? exitDone : exitFailed;
}

}  // namespace

void addBundleCommands(Command arkctl, const SharedDaemon& daemon) {
    const auto out = std::make_shared<std::string>("ark-bundle.json");
    Command bundle =
        arkctl.subcommand("bundle", "Save the settings without secrets, the log and the last job");
    bundle.option("--out", *out, "- for standard output").shownAs("FILE").showDefault();
    bundle.examples({"arkctl bundle --out /media/usb/ark-bundle.json"});
    bundle.action([daemon, out, config = addConfigOption(bundle)] {
        checkOutputs({*config}, {{*out}});
        const std::string text = protocol::toJsonFile(fetchBundle(*daemon, *config));
        if (!isFile(*out)) {
            writeResult(*out, text);
        } else {
            hal::writeFile(*out, text, hal::Readers::Owner);  // it holds the factory's patterns
            fmt::print(stderr, "{}", localText("bundle_saved", *out));
        }
        return exitDone;
    });

    const auto chosen = std::make_shared<Replay>();
    Command again =
        daemon->command(arkctl, "replay", "Nest a bundle's job again, without a daemon");
    again.option("file", chosen->file, "From `arkctl bundle`").required().shownAs("FILE");
    again.option("--out", chosen->out, "The layout as JSON").shownAs("FILE");
    again.option("--svg", chosen->svg, "Its picture").shownAs("FILE");
    again.examples({"arkctl replay ark-bundle.json --svg layout.svg"});
    again.action([daemon, chosen] { return replay(*daemon, *chosen); });
}

}  // namespace ark::app
