#include "app/arkctl/pattern/order_making.h"

#include "app/arkctl/files/inputs.h"
#include "app/arkctl/pattern/kits.h"
#include "app/arkctl/pattern/named_parts.h"
#include "core/model/material_mix.h"
#include "protocol/import/supplier/supplier_list.h"
#include "protocol/import/text/code_page.h"
#include "protocol/import/text/words.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

using namespace protocol;

/// Throws InputError for sizes such as S, M and L, which a file may hold in any sequence.
std::vector<std::string> inRisingOrder(std::vector<std::string> sizes) {
    if (!std::ranges::all_of(
            sizes, [](const std::string& size) { return parseNumber(size).has_value(); })) {
        throw InputError(coded("import_sizes_unranked", commaSeparated(sizes)));
    }
    std::ranges::sort(sizes, {}, parseNumber);
    return sizes;
}

std::vector<PartRule> parsedRules(const std::vector<std::string>& texts, const Message& place) {
    std::vector<PartRule> rules(texts.size());
    std::ranges::transform(texts, rules.begin(),
                           [&](const std::string& text) { return parsePartRule(text, place); });
    return rules;
}

class OrderMaker {
public:
    OrderMaker(const ImportArguments& arguments, Survey* survey, Questions& questions)
        : arguments_(arguments),
          options_(arguments.options()),
          matching_(arguments.matching),
          survey_(survey),
          questions_(questions) {}

    MadeOrder make() {
        std::vector<TableEntry> counts = arguments_.quantities.fromTable(questions_);
        std::vector<TableEntry> rules =
            loadEntries(arguments_.rulesTable, parseRules,
                        {options_.encoding, arguments_.rulesSheet, "rules-sheet"}, questions_,
                        arguments_.record);
        prepareFor(counts);
        questions_.source = arguments_.file;
        imported_ = loadWith(
            arguments_.file,
            [&](std::string_view bytes, Messages& warnings) {
                return isPatternFile(bytes) || !folded(arguments_.file).ends_with(".json")
                           ? readPattern(bytes, warnings)
                           : readOrder(bytes, warnings);
            },
            arguments_.record);
        noteNames();

        std::vector<PartRule>& all = matching_.partRules;
        mergeRules(all, parsedRules(arguments_.defaultRules, arguments_.defaultRulesPlace));
        mergeRules(all, choose(std::move(rules), arguments_.rulesTable, "").rules);
        ChosenRows rows =
            choose(std::move(counts), arguments_.quantities.table, arguments_.quantities.rows);
        mergeRules(all, rows.rules);
        mergeRules(all, parsedRules(arguments_.rules, "--rule"));
        expectMaterialKnown();
        count(arguments_.quantities.table.empty() ? demandsOfFlags()
                                                  : ofKnownSizes(std::move(rows.demands)));

        applySettings();
        applyPartRules(all, {imported_.report.sizes, imported_.report.sampleSize, known_}, spec_,
                       warnings_);
        if (matching_.overrulesParts()) {
            std::erase_if(all,
                          [](const PartRule& rule) { return rule.kind == RuleKind::SameHide; });
        }
        questions_.source = arguments_.file;
        matching_.apply(spec_, options_.assembly.inPairs && !saysSameHide(source_),
                        imported_.report.sizes, warnings_, &questions_);
        stopIfOpen(questions_);
        return {spec_, imported_.report, all, orderText(spec_, source_, matching_.isChosen()),
                warnings_};
    }

private:
    bool wantsAllSizes() const { return std::ranges::count(options_.sizes, "all", folded) > 0; }

    /// The table says which sizes to read, and what a count on a part may mean.
    void prepareFor(const std::vector<TableEntry>& counts) {
        std::set<std::string> sizes;
        bool byPart = false;
        options_.counted = !(arguments_.quantities.pairs + arguments_.quantities.sets +
                             arguments_.quantities.table)
                                .empty();
        options_.assembly.inPairs = !arguments_.quantities.pairs.empty();
        for (const TableEntry& entry : counts) {
            for (const Demand& demand : entry.demands) {
                sizes.insert(demand.size);
                byPart = byPart || !demand.part.empty();
                options_.assembly.inPairs = options_.assembly.inPairs || demand.pairs > 0;
            }
        }
        sizes.erase("");
        if (options_.sizes.empty()) {
            options_.sizes.assign(sizes.begin(), sizes.end());
            options_.sizesMayLack = true;
        }
        // A table of each part's copies replaces whatever the pattern says of them.
        if (byPart && !options_.assembly.inPairs) {
            questions_.accepted.emplace(doubtName(Doubt::Copies));
        }
    }

    ImportedPattern readPattern(std::string_view bytes, Messages& warnings) {
        ImportedPattern imported = importPattern(bytes, options_, survey_, &questions_);
        spec_.id =
            imported.report.style.empty() ? idFromPath(arguments_.file) : imported.report.style;
        std::ranges::copy(imported.report.warnings, std::back_inserter(warnings));
        return imported;
    }

    ImportedPattern readOrder(std::string_view bytes, Messages& warnings) {
        if (options_.unit || options_.dpi || !options_.layers.empty()) {
            throw InputError(coded("option_for_drawings"));
        }
        spec_ = parseOrder(bytes, warnings).spec();
        source_ = parseJson(bytes);
        ImportedPattern imported{{}, {"ark-order", scaleFrom(coded("unit_of_format"), 1)}};
        if (!isMaterialMix(spec_.patternMaterial) || folded(options_.material) != "all") {
            imported.report.material = spec_.patternMaterial;
        }
        imported.report.otherParts = NamedParts(spec_, {}).keys();
        pickParts();
        for (const PartSpec& part : spec_.parts) {
            imported.pieces.push_back({part});
            if (survey_ != nullptr) {
                survey_->addSheet({});
                survey_->addPart(imported.pieces.size() - 1, part, {});
            }
        }
        return imported;
    }

    /// Out of an order, by --part and --without.
    void pickParts() {
        const NamedParts names(spec_, {});
        std::set<std::string> picked;
        std::set<std::string> dropped;
        for (const std::string& name : options_.parts) {
            picked.merge(names.find(name, "--part"));
        }
        for (const std::string& name : options_.without) {
            dropped.merge(names.find(name, "--without"));
        }
        const auto isLeftOut = [&](const std::string& id) {
            return dropped.contains(id) || (!picked.empty() && !picked.contains(id));
        };
        std::erase_if(spec_.parts, [&](const PartSpec& part) { return isLeftOut(part.id); });
        for (Kit& kit : spec_.kits) {
            std::erase_if(kit.items, [&](const KitItem& item) { return isLeftOut(item.part); });
        }
        std::erase_if(spec_.kits, [](const Kit& kit) { return kit.items.empty(); });
        if (spec_.parts.empty()) {
            throw InputError(coded("import_all_left_out"));
        }
    }

    void noteNames() {
        names_ = NamedParts(spec_, {}).keys();
        for (const Piece& piece : imported_.pieces) {
            names_.insert(folded(piece.spec.id));
        }
        known_ = imported_.report.otherParts;
        known_.insert(names_.begin(), names_.end());
    }

    /// A table may sort the parts into materials where the pattern does not.
    ChosenRows choose(std::vector<TableEntry> entries, const std::string& path,
                      const std::string& rows) {
        ImportReport& report = imported_.report;
        questions_.source = path;
        if (!report.materials.empty() && options_.material.empty() && report.material.empty()) {
            stopIfOpen(questions_);
        }
        const RowChoice choice{spec_.id, rows,
                               options_.material.empty() ? report.material : options_.material,
                               names_, report.otherParts};
        ChosenRows chosen = within(path, warnings_, [&](Messages& own) {
            return chooseRows(std::move(entries), choice, own, &questions_);
        });
        if (!chosen.material.empty() && report.material.empty() && source_.is_null()) {
            report.material = chosen.material;
            sortedByTable_ = true;
            std::erase_if(imported_.pieces, [&](const Piece& piece) {
                return chosen.otherParts.contains(folded(piece.spec.id));
            });
            for (const std::string& name : chosen.otherParts) {
                names_.erase(name);
                report.otherParts.insert(name);
            }
        }
        return chosen;
    }

    void expectMaterialKnown() const {
        const std::string wanted = folded(options_.material);
        if (imported_.report.materials.empty() && !isAmong(wanted, "|all|none") &&
            wanted != folded(imported_.report.material)) {
            throw InputError(
                placed(arguments_.file, coded("material_not_named", inQuotes(options_.material))));
        }
    }

    std::vector<Demand> demandsOfFlags() const {
        const QuantityArguments& flags = arguments_.quantities;
        if (!wantsAllSizes()) {
            return flags.fromFlags(options_.sizes);
        }
        if ((flags.pairs + flags.sets).find(',') == std::string::npos) {
            return flags.fromFlags({});
        }
        std::vector<std::string> sizes = imported_.report.sizes;
        for (const PartSpec& part : spec_.parts) {
            if (const std::string size = sizeOfId(part.id);
                !size.empty() && std::ranges::count(sizes, size) == 0) {
                sizes.push_back(size);
            }
        }
        return flags.fromFlags(inRisingOrder(std::move(sizes)));
    }

    /// A form may have rows for sizes that the style lacks, as long as none is ordered.
    std::vector<Demand> ofKnownSizes(std::vector<Demand> demands) const {
        const std::vector<std::string>& sizes = imported_.report.sizes;
        std::set<std::string> keys{""};
        std::ranges::transform(sizes, std::inserter(keys, keys.end()), sizeKey);
        std::erase_if(demands, [&](const Demand& demand) {
            const bool unknown = !sizes.empty() && !keys.contains(sizeKey(demand.size));
            if (unknown &&
                (demand.quantity + demand.mirrored + demand.pairs > 0 || demands.size() == 1)) {
                throw InputError(
                    placed(demand.place,
                           withEncodingAdvice(coded("import_size_unknown", inQuotes(demand.size),
                                                    commaSeparated(sizes)))));
            }
            return unknown;
        });
        if (demands.empty()) {
            throw InputError(placed(arguments_.quantities.table, coded("table_nothing_for_order")));
        }
        return demands;
    }

    void count(const std::vector<Demand>& demands) {
        if (!options_.sizes.empty() && !wantsAllSizes() && imported_.report.sizes.empty() &&
            (demands.empty() || source_.is_null())) {
            throw InputError(coded("option_file_without_sizes", arguments_.file));
        }
        questions_.source = arguments_.file;
        const std::vector<std::optional<Copies>> shares =
            sharesOfASet(spec_, demands, warnings_, &questions_);
        for (std::size_t i = 0; i < shares.size(); ++i) {
            imported_.pieces[i].perSet = shares[i];
        }
        questions_.source = arguments_.quantities.table;
        OrderSpec counted = makeOrder(std::move(imported_.pieces), demands, !options_.sizes.empty(),
                                      warnings_, &questions_, matching_.wantsKits());
        stopIfOpen(questions_);
        if (!demands.empty()) {
            spec_.kits = kitsAfterCounting(spec_.kits, counted);
        }
        spec_.parts = std::move(counted.parts);
    }

    void applySettings() {
        const ImportArguments& a = arguments_;
        const auto setIfGiven = [](std::string& own, const std::string& given) {
            own = given.empty() ? own : given;
        };
        spec_.patternMaterial = imported_.report.material;
        // The orders of one style stand in the queue side by side.
        if (!spec_.patternMaterial.empty() &&
            (imported_.report.materials.size() > 1 || sortedByTable_)) {
            spec_.id = asName(spec_.id + "-" + spec_.patternMaterial);
        } else if (imported_.report.materials.size() > 1 && options_.material.empty()) {
            spec_.patternMaterial = materialMix(imported_.report.materials);
        }
        setIfGiven(spec_.id, a.id);
        setIfGiven(spec_.kind.article, a.article);
        setIfGiven(spec_.colour, a.colour);
        setIfGiven(spec_.lot, a.lot);
        if (!a.thickness.empty()) {
            spec_.kind.thickness = parseThickness(a.thickness);
            if (!spec_.kind.thickness) {
                throw InputError(
                    placed("--thickness", coded("list_thickness_invalid", inQuotes(a.thickness))));
            }
        }
        spec_.norm = a.norm ? std::optional(1e4 * *a.norm) : spec_.norm;
        spec_.drawnFoot = a.drawnFoot.empty() ? spec_.drawnFoot : parseFoot(a.drawnFoot);
        spec_.gap = a.gap.value_or(spec_.gap);
        spec_.margin = a.margin.value_or(spec_.margin);
        for (PartSpec& part : spec_.parts) {
            part.minQuality = a.minQuality.value_or(part.minQuality);
            if (!a.rotations.empty()) {
                part.rotations = a.rotations == "any" ? std::vector<double>()
                                                      : parseRun(a.rotations, 1, "--rotations");
            }
        }
    }

    const ImportArguments& arguments_;
    ImportOptions options_;
    MatchingArguments matching_;
    Survey* survey_;
    Questions& questions_;

    ImportedPattern imported_;
    /// An order in JSON is read too; these two then hold all of it.
    OrderSpec spec_;
    json::value source_;
    /// Folded: the names of the parts that were read, and of all that the file has.
    std::set<std::string> names_;
    std::set<std::string> known_;
    bool sortedByTable_ = false;
    Messages warnings_;
};

}  // namespace

MadeOrder makeImportedOrder(const ImportArguments& arguments, Survey* survey,
                            Questions& questions) {
    return OrderMaker(arguments, survey, questions).make();
}

void stopIfOpen(const Questions& questions) {
    if (!questions.open.empty()) {
        throw InputError(coded("questions_open", questions.open.size() + questions.unlisted));
    }
}

}  // namespace ark::app
