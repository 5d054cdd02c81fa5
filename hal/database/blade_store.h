// The blades that the knife has had. JobStore::save() adds the metres to the newest.
#pragma once

#include "hal/database/database.h"
#include "hal/database/records.h"

namespace ark::hal {

class BladeStore {
public:
    explicit BladeStore(const Database& database) : database_(database) {}

    /// Newest first.
    std::vector<BladeRecord> list(int most) const {
        std::vector<BladeRecord> blades;
        for (Statement row = database_.query(
                 "SELECT number, name, fitted_at, metres FROM blades ORDER BY 1 DESC LIMIT ?",
                 most);
             row.next();) {
            blades.push_back({row.integer(0), row.text(1), row.real(2), row.real(3)});
        }
        return blades;
    }
    BladeRecord inHead() const {
        const std::vector<BladeRecord> newest = list(1);
        return newest.empty() ? BladeRecord() : newest.front();
    }
    /// A blade that has cut nothing is only renamed, so that saying it twice does no harm.
    void fit(const std::string& name, double now) const {
        database_.transaction([&] {
            const BladeRecord old = inHead();
            database_.execute("REPLACE INTO blades VALUES (?, ?, ?, 0)",
                              old.number + (old.metres > 0 ? 1 : 0), name, now);
        });
    }

private:
    const Database& database_;
};

}  // namespace ark::hal
