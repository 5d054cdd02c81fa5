#include "app/service/machine_memory.h"

#include <utility>

namespace ark::app {
namespace {

constexpr std::string_view doubtNote = "needs_home";
constexpr std::string_view machineNote = "machine";

}  // namespace

Message MachineMemory::recover(const hal::Storage& storage, bool calibrated) {
    Message damage;
    // A new state folder has no note, and nothing is known of the machine.
    storedDoubt_ = storage.notes.get(doubtNote) != "no";
    try {
        stored_ = parseMachineNotes(storage.notes.get(machineNote));
    } catch (const InputError& error) {
        damage = coded("position_damaged", error.message());
    }
    if (storedDoubt_ || !damage.empty()) {
        driver_.distrustPosition();
    }
    driver_.recall(stored_.memory);
    if (calibrated) {
        offsets_.calibrated(stored_.calibratedOffset);
    }
    return damage;
}

void MachineMemory::store() {
    const hal::ControllerStatus& status = driver_.status();
    const auto storeDoubt = [&](bool doubt) {
        if (status.needsHome == doubt && std::exchange(storedDoubt_, doubt) != doubt) {
            queue_.write([doubt](const hal::Storage& storage) {
                storage.notes.set(doubtNote, doubt ? "yes" : "no");
            });
        }
    };
    // A doubt is stored before the position that raised it, and ended after the one that ends it.
    storeDoubt(true);
    MachineNotes notes{status.memory, offsets_.calibratedOffset()};
    notes.memory.toolLowered = notes.memory.toolLowered || status.toolMayBeDown;
    if (std::exchange(stored_, notes) != notes) {
        queue_.write([text = toText(notes)](const hal::Storage& storage) {
            storage.notes.set(machineNote, text);
        });
    }
    storeDoubt(false);
}

}  // namespace ark::app
