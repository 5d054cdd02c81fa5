#include "app/arkctl/daemon/commands.h"

namespace ark::app {

void addDaemonCommands(Command /*arkctl*/) {}

}  // namespace ark::app
