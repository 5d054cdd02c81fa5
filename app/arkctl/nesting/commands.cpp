#include "app/arkctl/nesting/commands.h"

#include "app/arkctl/nesting/lattice_command.h"
#include "app/arkctl/nesting/nest_command.h"
#include "app/arkctl/nesting/verify_command.h"
#include "app/arkctl/nesting/zones_command.h"

namespace ark::app {

void addNestingCommands(Command arkctl) {
    addNestCommand(arkctl);
    addVerifyCommand(arkctl);
    addLatticeCommand(arkctl);
    addZonesCommand(arkctl);
}

}  // namespace ark::app
