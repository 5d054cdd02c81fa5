#include "app/service/skins_note.h"

#include "app/tasks/forms.h"

namespace ark::app {
namespace {

constexpr std::string_view skinsNote = "skins";

struct StoredSkin {
    Hide hide;
    std::string fingerprint;
    Messages doubts;
    std::optional<hal::StockName> stock;
    std::vector<hal::StockName> candidates;
    Provenance provenance;
    std::optional<double> reusedArea;
    bool photo = false;
};
BOOST_DESCRIBE_STRUCT(StoredSkin, (),
                      (hide, fingerprint, doubts, stock, candidates, provenance, reusedArea, photo))

}  // namespace

void writeSkins(const hal::Storage& storage, const std::vector<Arrival>& skins) {
    if (skins.empty()) {
        storage.notes.erase(skinsNote);
        return;
    }
    const protocol::json::value note = protocol::jsonList(skins, [](const Arrival& skin) {
        const auto& [stock, candidates, provenance, reusedArea] = skin.origin;
        return protocol::toValue(StoredSkin{skin.hide, skin.fingerprint, skin.doubts.ofScan, stock,
                                            candidates, provenance, reusedArea, skin.hasPhoto});
    });
    storage.notes.set(skinsNote, protocol::toJsonLine(note));
}

std::vector<LaidSkin> readSkins(const hal::Storage& storage, const hal::JobRecord& last) {
    const std::string text = storage.notes.get(skinsNote);
    if (text.empty() || last.stage == hal::JobStage::Aborted) {
        return {};
    }
    const protocol::json::value document = protocol::parseJson(text);
    std::vector<LaidSkin> skins;
    for (StoredSkin& stored :
         protocol::fromValue<std::vector<StoredSkin>>(protocol::Field(document))) {
        const Arrival arrival{.hide = std::move(stored.hide),
                              .fingerprint = stored.fingerprint,
                              .doubts = Doubts{stored.doubts},
                              .origin = hal::Origin{stored.stock, stored.candidates,
                                                    stored.provenance, stored.reusedArea},
                              .placing = Placing::Adds,
                              .hasPhoto = stored.photo};
        skins.push_back({arrival, recordOf(arrival, last.job->list, 0)});
    }
    return skins;
}

}  // namespace ark::app
