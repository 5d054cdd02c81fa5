#include "app/settings/settings.h"

#include <fmt/format.h>

#include <array>

#include "app/settings/section.h"
#include "app/settings/tool_settings.h"
#include "core/model/limits.h"
#include "hal/controller/driver_names.h"
#include "hal/storage/files.h"

namespace ark::app {
namespace {

namespace fs = std::filesystem;
using protocol::Address;

void readAddress(Section& section, const std::string& key, Address& address, Address::Kind refused,
                 const fs::path& folder) {
    std::string text;
    section.read(key, text);
    if (!section.has(key)) {
        return;
    }
    try {
        address = protocol::parseAddress(text);
    } catch (const InputError& error) {
        section.fail(key, error.message());
    }
    if (address.kind == refused || (address.kind == Address::Kind::Tcp && address.port == 0)) {
        section.fail(key, refused == Address::Kind::Unix ? coded("settings_expected_link")
                                                         : coded("settings_expected_socket"));
    }
    constexpr std::size_t longestSocketPath = 107;
    if (address.kind != Address::Kind::Tcp) {
        address.name = folder / address.name;
    }
    if (address.kind == Address::Kind::Unix && address.name.size() > longestSocketPath) {
        address.name = fs::proximate(address.name);
        if (address.name.size() > longestSocketPath) {
            section.fail(key, coded("settings_socket_path_long"));
        }
    }
}

void readTable(Section table, Settings& settings) {
    Point origin;
    Point size;
    table.read("width", size.x, 1, limits::coordinate);
    table.read("height", size.y, 1, limits::coordinate);
    table.read("left", origin.x, -limits::coordinate, limits::coordinate);
    table.read("bottom", origin.y, -limits::coordinate, limits::coordinate);
    table.finish();
    table.require("width");
    table.require("height");
    settings.table = {origin, origin + size};
}

void checkAccess(const Section& section, const Address& address, const std::string& token) {
    if (section.has("token") && (token.size() < 16 || token.size() > 256)) {
        section.fail("token", coded("settings_token_length"));
    }
    const std::string& host = address.name;
    if (address.kind == Address::Kind::Tcp && host != "localhost" &&
        host.find(':') == std::string::npos &&
        host.find_first_not_of("0123456789.") != std::string::npos) {
        section.fail("listen", coded("settings_expected_own_address"));
    }
    if (!address.isLocal() && token.empty()) {
        section.fail("listen", coded("settings_token_needed"));
    }
}

void readSocket(Section section, hal::ServerOptions& server, const fs::path& folder) {
    readAddress(section, "listen", server.address, Address::Kind::Serial, folder);
    section.read("token", server.token);
    section.read("group_access", server.groupAccess);
    section.readWhole("max_connections", server.mostConnections, 1, 256);
    section.read("line_timeout", server.lineSeconds, 0.1, 3600);
    section.finish();
    checkAccess(section, server.address, server.token);
}

void readPage(Section section, PageSettings& page) {
    hal::WebOptions& server = page.server;
    std::string listen = server.address.text();
    section.read("enabled", page.enabled);
    section.read("listen", listen);
    section.read("token", server.token);
    section.read("hosts", server.hosts);
    section.readWhole("max_connections", server.mostPages, 1, 64);
    section.read("timeout", server.stallSeconds, 0.1, 3600);
    section.finish();
    page.addressChosen = section.has("listen");
    if (!listen.starts_with("tcp:")) {
        section.fail("listen", coded("settings_expected_tcp"));
    }
    try {
        server.address = protocol::parseAddress(listen);
    } catch (const InputError& error) {
        section.fail("listen", error.message());
    }
    checkAccess(section, server.address, server.token);
    for (const std::string& host : server.hosts) {
        if (host.empty() || host.find_first_of("/* ") != std::string::npos ||
            std::ranges::count(host, ':') == 1) {
            section.fail("hosts", coded("settings_expected_host_names"));
        }
    }
}

void readController(Section section, Settings& settings, const fs::path& folder) {
    hal::DriverOptions& driver = settings.driver;
    hal::LinkOptions& link = settings.link;
    section.choose("protocol", driver.protocol, hal::driverNames());
    readAddress(section, "link", link.address, Address::Kind::Unix, folder);
    section.readWhole("baud", link.baud, 300, 4'000'000);
    section.choose("flow_control", link.flow, {"none", "rtscts", "xonxoff"});
    section.read("retry_interval", link.retrySeconds, 0.01, 600);
    section.readWhole("receive_buffer", driver.receiveBuffer, 80, 65'536);
    section.read("poll_interval", driver.pollInterval, 0.005, 5);
    section.read("timeout", driver.timeout, 0.1, 600);
    section.read("homing_timeout", driver.homingTimeout, 0.1, 3600);
    driver.bootTime = link.address.kind == Address::Kind::Serial ? 2 : 0;
    section.read("boot_time", driver.bootTime, 0, 60);
    section.finish();
    section.require("link");
    constexpr std::array rates{300U,    600U,    1200U,    2400U,   4800U,   9600U,
                               19200U,  38400U,  57600U,   115200U, 230400U, 460800U,
                               500000U, 921600U, 1000000U, 2000000U};
    if (std::ranges::find(rates, link.baud) == rates.end()) {
        section.fail("baud",
                     coded("settings_expected_baud", fmt::to_string(fmt::join(rates, ", "))));
    }
    if (driver.timeout < 3 * driver.pollInterval) {
        section.fail("timeout", coded("settings_timeout_short"));
    }
}

void readNesting(Section section, NestOptions& nesting) {
    const std::vector<std::string> methods = methodNames();
    if (const auto method = section.choice("method", methods)) {
        nesting.method = parseMethod(methods[*method]);
    }
    section.read("time", nesting.seconds, 0, 86'400);
    section.readWhole("threads", nesting.threads, 1, 64);
    section.readWhole("seed", nesting.seed, 0, std::numeric_limits<std::int64_t>::max());
    section.read("step", nesting.step.x, 0.1, 1000);
    nesting.step.y = nesting.step.x;
    section.read("step_y", nesting.step.y, 0.1, 1000);
    section.finish();
}

void readLattice(Section section, LatticeOptions& lattice) {
    const std::vector<std::string> kinds = latticeKindNames();
    if (const auto kind = section.choice("kind", kinds)) {
        lattice.kind = parseLatticeKind(kinds[*kind]);
    }
    section.read("angle_step", lattice.angleStep, 0.1, 360);
    section.readWhole("origins", lattice.origins, 1, 16);
    section.finish();
}

void readStretch(Section section, StretchSettings& stretch) {
    const auto readRule = [&](const std::string& key, RegionRule& rule, bool takesTolerance) {
        if (takesTolerance) {
            section.read("tolerance", rule.tolerance, 0, 90);
        }
        std::optional<Point> given;
        section.read(key, given);
        rule = given ? RegionRule{given->x, given->y} : rule;
        try {
            checkSettings(stretch);
        } catch (const InputError& error) {
            section.fail(key, error.message());
        }
    };
    section.choose("mode", stretch.mode, stretchModeNames());
    for (const std::string_view name : regionNames) {
        const BodyRegion region = parseRegion(name);
        readRule(std::string(name), stretch.of(region), region != BodyRegion::Butt);
    }
    readRule("sheet", stretch.sheet, true);
    section.finish();
}

void readFeeds(Section& section, Feeds& feeds) {
    section.read("feed", feeds.cut, 1, 600'000);
    section.read("plunge_feed", feeds.plunge, 1, 600'000);
}

void readCutting(Section section, Settings& settings) {
    std::optional<Point>& park = settings.driver.gcode.park;
    readFeeds(section, settings.feeds);
    section.read("travel_feed", settings.feeds.travel, 1, 600'000);
    section.read("acceleration", settings.feeds.acceleration, 1, 100'000);
    section.read("overcut", settings.knife.overcut, 0, 50);
    section.read("park", park);
    section.finish();
    if (park && !settings.table.contains(*park)) {
        section.fail("park", coded("settings_off_table"));
    }
}

/// Call it once [cutting] and [knife] are read.
void readMaterials(Section materials, Settings& settings) {
    protocol::GcodeDialect& gcode = settings.driver.gcode;
    for (const std::string& name : materials.keys()) {
        Section material = materials.section(name);
        Feeds& feeds = settings.materials[name] = settings.feeds;
        double downZ = 0;
        readFeeds(material, feeds);
        material.read("down_z", downZ, -1000, 1000);
        material.finish();
        if (!material.has("down_z")) {
            continue;
        }
        if (!gcode.hasZ() || settings.driver.protocol != hal::Protocol::Grbl) {
            material.fail("down_z", coded("settings_depth_needs_z"));
        }
        if (downZ >= (settings.knife.creases ? gcode.creaseZ : gcode.upZ)) {
            material.fail("down_z", settings.knife.creases ? coded("settings_down_above_crease")
                                                           : coded("settings_down_above_up"));
        }
        feeds.downZ = downZ;
        gcode.lowestMaterialZ = std::min(downZ, gcode.lowestMaterialZ.value_or(downZ));
    }
}

void readGantrySection(Section section, Gantry& gantry) {
    constexpr double least = 1 - Gantry::mostScaleError;
    constexpr double most = 1 + Gantry::mostScaleError;
    section.read("scale_x", gantry.scale.x, least, most);
    section.read("scale_y", gantry.scale.y, least, most);
    section.read("skew", gantry.skew, -Gantry::mostSkew, Gantry::mostSkew);
    section.finish();
}

void readKnife(Section section, Settings& settings) {
    Knife& knife = settings.knife;
    protocol::GcodeDialect& gcode = settings.driver.gcode;
    section.choose("type", knife.kind, {"plain", "tangential", "drag"});
    section.read("up_z", gcode.upZ, -1000, 1000);
    section.read("down_z", gcode.downZ, -1000, 1000);
    section.read("crease_z", gcode.creaseZ, -1000, 1000);
    readCode(section, "up_code", gcode.upCode);
    readCode(section, "down_code", gcode.downCode);
    readCode(section, "crease_code", gcode.creaseCode);
    section.read("dwell", gcode.codeDwell, 0, 60);
    section.read("corner_angle", knife.cornerAngle, 0, 180);
    section.read("corner_overcut", knife.cornerOvercut, 0, mostCornerOvercut);
    section.read("inverse_time", gcode.inverseTime);
    section.read("wrapped_rotary", gcode.wrappedRotary);
    section.read("offset", knife.dragOffset, 0.01, 20);
    section.finish();
    if (section.has("up_code") || section.has("down_code") || section.has("crease_code")) {
        section.require("up_code");
        section.require("down_code");
    }
    if (gcode.downZ >= gcode.upZ) {
        section.fail(section.has("down_z") ? "down_z" : "up_z", coded("settings_down_above_up"));
    }
    if (section.has("crease_z") && (gcode.creaseZ <= gcode.downZ || gcode.creaseZ >= gcode.upZ)) {
        section.fail("crease_z", coded("settings_crease_outside"));
    }
    if (knife.cornerOvercut > 0 &&
        (knife.kind != KnifeKind::Tangential || settings.driver.protocol != hal::Protocol::Grbl)) {
        section.fail("corner_overcut", coded("settings_overcut_needs_tangential"));
    }
    gcode.rotary = knife.kind == KnifeKind::Tangential;
    knife.creases = section.has(gcode.hasZ() ? "crease_z" : "crease_code");
}

void readVacuum(Section section, protocol::GcodeDialect& gcode) {
    readCode(section, "on", gcode.vacuumOn);
    readCode(section, "off", gcode.vacuumOff);
    section.read("dwell", gcode.vacuumDwell, 0, 60);
    section.finish();
    if (section.has("on") || section.has("off")) {
        section.require("on");
        section.require("off");
    }
}

void readHpgl(Section section, protocol::HpglDialect& hpgl) {
    const auto readCommands = [&](const std::string& key, std::string& commands) {
        section.read(key, commands);
        if (!protocol::isWholeHpgl(commands)) {
            section.fail(key, coded("settings_expected_hpgl"));
        }
    };
    section.read("units_per_mm", hpgl.unitsPerMm, 1, 10'000);
    section.readWhole("tool", hpgl.knifeTool, 1, 99);
    section.readWhole("crease_tool", hpgl.creaseTool, 1, 99);
    readCommands("opening", hpgl.opening);
    readCommands("closing", hpgl.closing);
    section.read("confirms", hpgl.confirms);
    section.finish();
}

/// Call it once [controller] and [hpgl] are read.
void suitLinkToHpgl(const Section& controller, Settings& settings) {
    hal::LinkOptions& link = settings.link;
    protocol::HpglDialect& hpgl = settings.driver.hpgl;
    link.expectsReplies = hpgl.confirms;
    link.needsFlowControl = true;
    // A cutter that answers is sent little at a time, so this cannot be the wrong kind for it.
    if (hpgl.confirms && !controller.has("flow_control") &&
        link.address.kind == Address::Kind::Serial) {
        link.flow = hal::FlowControl::XonXoff;
    }
    hpgl.xonXoff = link.flow == hal::FlowControl::XonXoff;
}

void readHistory(Section section, hal::Retention& history) {
    section.read("keep_days", history.days, 1, 36'500);
    section.readWhole("keep_hides", history.hides, 1, 1'000'000);
    section.finish();
}

}  // namespace

std::vector<std::string> logLevels() {
    return {"debug", "info", "warning", "error"};
}

const Feeds& Settings::feedsFor(const std::string& material) const {
    if (material.empty()) {
        return feeds;
    }
    const auto found = materials.find(material);
    if (found == materials.end()) {
        throw InputError(coded("settings_material_unknown", material));
    }
    return found->second;
}

Settings parseSettings(std::string_view toml, const fs::path& folder) {
    Section file(toml);
    Settings settings{Keys(file)};
    std::string stateDir = settings.stateDir;
    file.read("state_dir", stateDir);
    if (stateDir.empty()) {
        file.fail("state_dir", coded("settings_expected_folder"));
    }
    settings.stateDir = folder / stateDir;
    // A misspelt section is reported before the keys that go missing with it.
    std::map<std::string, Section> sections;
    for (const char* name :
         {"table", "vision", "control", "controller", "nesting", "cutting", "materials", "knife",
          "vacuum", "hpgl", "history", "page", "stretch", "lattice", "tools", "gantry"}) {
        sections.emplace(name, file.section(name));
    }
    file.finish();
    readTable(sections.at("table"), settings);
    readSocket(sections.at("vision"), settings.vision, folder);
    readSocket(sections.at("control"), settings.control, folder);
    if (settings.vision.address == settings.control.address) {
        sections.at("control").fail("listen", coded("settings_socket_shared"));
    }
    readPage(sections.at("page"), settings.page);
    readController(sections.at("controller"), settings, folder);
    readNesting(sections.at("nesting"), settings.nesting);
    readLattice(sections.at("lattice"), settings.nesting.lattice);
    readStretch(sections.at("stretch"), settings.stretch);
    readCutting(sections.at("cutting"), settings);
    readKnife(sections.at("knife"), settings);
    readMaterials(sections.at("materials"), settings);
    readGantrySection(sections.at("gantry"), settings.knife.gantry);
    // A drag knife may start pointing the wrong way, so it cuts its first stretch again.
    if (settings.knife.kind == KnifeKind::Drag &&
        (settings.knife.overcut > 0 || !sections.at("cutting").has("overcut"))) {
        settings.knife.overcut =
            std::clamp(4 * settings.knife.dragOffset, settings.knife.overcut, 50.0);
    }
    readVacuum(sections.at("vacuum"), settings.driver.gcode);
    readHpgl(sections.at("hpgl"), settings.driver.hpgl);
    readTools(sections.at("tools"), settings);
    settings.driver.tableSize = settings.table.high - settings.table.low;
    if (settings.driver.protocol == hal::Protocol::Hpgl) {
        suitLinkToHpgl(sections.at("controller"), settings);
    }
    readHistory(sections.at("history"), settings.history);
    file.finishAll();
    settings.masked = file.masked("token", maskedToken);
    return settings;
}

Settings loadSettings(const fs::path& file) {
    const std::string toml = hal::readFile(file);
    Messages none;
    Settings settings = within(file.string(), none,
                               [&](Messages&) { return parseSettings(toml, file.parent_path()); });
    if (settings.vision.token == maskedToken || settings.control.token == maskedToken ||
        settings.page.server.token == maskedToken) {
        throw InputError(placed(file.string(), coded("settings_token_masked")));
    }
    settings.file = fs::absolute(file);
    return settings;
}

}  // namespace ark::app
