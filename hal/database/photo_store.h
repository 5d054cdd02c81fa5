// The photographs of the hides on the table, as JSON, by the fingerprints of their scans.
#pragma once

#include "hal/database/database.h"

namespace ark::hal {

class PhotoStore {
public:
    explicit PhotoStore(const Database& database) : database_(database) {}

    /// Empty if there is none.
    std::string get(const std::string& fingerprint) const {
        Statement row =
            database_.query("SELECT json FROM photos WHERE fingerprint = ?", fingerprint);
        return row.next() ? row.text(0) : "";
    }
    void set(const std::string& fingerprint, const std::string& json) const {
        database_.execute("REPLACE INTO photos VALUES (?, ?)", fingerprint, json);
    }
    void keepOnly(const std::vector<std::string>& fingerprints) const {
        std::string listed;
        for (const std::string& fingerprint : fingerprints) {
            listed += '<' + fingerprint + '>';
        }
        database_.execute("DELETE FROM photos WHERE instr(?, '<' || fingerprint || '>') = 0",
                          listed);
    }

private:
    const Database& database_;
};

}  // namespace ark::hal
