// Small facts by name.
#pragma once

#include "hal/database/database.h"

namespace ark::hal {

class NoteStore {
public:
    explicit NoteStore(const Database& database) : database_(database) {}

    /// Empty if there is none.
    std::string get(std::string_view key) const {
        Statement row = database_.query("SELECT value FROM notes WHERE key = ?", key);
        return row.next() ? row.text(0) : "";
    }
    void set(std::string_view key, std::string_view value) const {
        database_.execute("REPLACE INTO notes VALUES (?, ?)", key, value);
    }
    void erase(std::string_view key) const {
        database_.execute("DELETE FROM notes WHERE key = ?", key);
    }

private:
    const Database& database_;
};

}  // namespace ark::hal
