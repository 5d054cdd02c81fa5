#include "app/arkctl/nesting/commands.h"

namespace ark::app {

void addNestingCommands(Command /*arkctl*/) {}

}  // namespace ark::app
