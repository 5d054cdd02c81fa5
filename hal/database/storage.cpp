#include "hal/database/storage.h"

#include "hal/database/schema.h"

namespace ark::hal {

Storage::Storage(const std::string& path, Access access) : database(path, access) {
    database.script("PRAGMA cache_size = -512");
    if (access == Access::Write) {
        prepareSchema(database);
        database.emptyLog();
    }
}

}  // namespace ark::hal
