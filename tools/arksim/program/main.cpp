// arksim: a cutting table and a camera for trying the daemon without either.
#include "tools/arksim/program/commands.h"

int main(int argc, char** argv) {
    ark::app::Program program("arksim", "Simulate the cutting table and the camera.");
    ark::app::Command root = program.command();
    root.requireSubcommand();
    root.examples({"arksim grbl --listen tcp:127.0.0.1:2300 --svg knife.svg",
                   "arksim hide --seed 7 --push unix:vision.sock"});
    ark::tools::addGrblCommand(root);
    ark::tools::addHpglCommand(root);
    ark::tools::addJsonLinesCommand(root);
    ark::tools::addHideCommand(root);
    return program.run(argc, argv);
}
