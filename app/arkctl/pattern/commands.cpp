#include "app/arkctl/pattern/commands.h"

namespace ark::app {

void addPatternCommands(Command /*arkctl*/) {}

}  // namespace ark::app
