#include "hal/controller/grbl_compatibility.h"

#include "protocol/gcode/gcode_lines.h"

namespace ark::hal {

Message contradictions(const protocol::GrblSetup& setup, const DriverOptions& options,
                       bool givesMachinePosition) {
    Messages causes;
    Messages remedies;
    const auto add = [&](Message cause, Message remedy) {
        causes.push_back(std::move(cause));
        remedies.push_back(std::move(remedy));
    };
    if (setup.unit() != 1) {
        add(coded("controller_in_inches"), coded("controller_set_value", "$13=0"));
    }
    const bool usesSpindle = protocol::usesCode(options.gcode, {3, 4});
    if (usesSpindle && setup.setting(32) == 1) {
        add(coded("controller_in_laser_mode"), coded("controller_set_value", "$32=0"));
    } else if (usesSpindle && setup.settings.empty()) {
        add(coded("controller_laser_mode_unknown"), coded("controller_use_other_output"));
    }
    if (!givesMachinePosition) {
        add(coded("controller_position_unlisted"), coded("controller_set_value", "$10=1"));
    }
    const double room = setup.receiveBytes.value_or(0);
    if (room > 0 && room < static_cast<double>(options.receiveBuffer)) {
        add(coded("controller_buffer_small", room), coded("controller_set_buffer", room - 1));
    }
    if (options.gcode.rotary && setup.axes.value_or(4) < 4) {
        add(coded("controller_no_rotary_axis"), coded("controller_change_knife"));
    }
    if (const auto turn = setup.rotations.find(setup.system());
        turn != setup.rotations.end() && turn->second != 0) {
        add(coded("controller_rotated", turn->first, turn->second),
            coded("controller_clear_rotation"));
    }
    // Diameters, cutter compensation and scaling: no line of ours switches them off.
    for (const char* mode : {"G7", "G41", "G41.1", "G42", "G42.1", "G51"}) {
        if (setup.inMode(mode)) {
            add(coded("controller_in_mode", mode), coded("controller_clear_mode"));
        }
    }
    return causes.empty() ? Message()
                          : coded("remedied", joined(causes, "; "), joined(remedies, "; "));
}

Messages cautions(const protocol::GrblSetup& setup, const DriverOptions& options) {
    Messages found;
    if (setup.settings.empty()) {
        found.push_back(coded("controller_settings_unlisted"));
    }
    if (!setup.workOffset()) {
        found.push_back(coded("controller_offsets_unlisted"));
    }
    if (setup.offsetIsTemporary()) {
        found.push_back(coded("controller_offset_temporary"));
    }
    const Point travel{setup.setting(130).value_or(Box::endless),
                       setup.setting(131).value_or(Box::endless)};
    if (setup.setting(20) == 1 &&
        (travel.x < options.tableSize.x || travel.y < options.tableSize.y)) {
        found.push_back(coded("controller_soft_limits_small", travel.x, travel.y));
    }
    return found;
}

}  // namespace ark::hal
