#include "protocol/json/calibration_json.h"

#include "core/calibration/cross_check.h"

namespace ark::protocol {
namespace {

std::vector<PointPair> readPairs(const Field& calibration) {
    const auto number = [](const Field& residual) { residual.number(); };
    calibration.expectFormat("ark-calibration", 1);
    calibration.expectKeys({"format", "tolerance", "points", "residual", "mirrors"});
    calibration.expectEach({"residual"}, number);
    calibration.expectEach({"mirrors"}, [](const Field& mirrors) { mirrors.flag(); });
    std::vector<PointPair> pairs;
    for (const Field& pair : calibration["points"].elements()) {
        pair.expectKeys({"camera", "table", "residual"});
        pair.expectEach({"residual"}, number);
        pairs.push_back({pair["camera"].point(), pair["table"].point()});
    }
    return pairs;
}

}  // namespace

Calibration readCalibration(const Field& calibration) {
    const std::vector<PointPair> pairs = readPairs(calibration);
    return crossChecked(pairs, calibration.number("tolerance", Calibration::usualTolerance));
}

Calibration readStoredCalibration(const Field& calibration) {
    std::vector<PointPair> pairs = readPairs(calibration);
    return {std::move(pairs), calibration.number("tolerance", Calibration::usualTolerance)};
}

json::value toJson(const Calibration& calibration) {
    const std::vector<double> residuals = calibration.residuals();
    const auto rounded = [](double miss) { return std::round(miss * 1000) / 1000; };
    json::array points;
    for (const PointPair& pair : calibration.pairs()) {
        points.push_back(json::object{{"camera", toJson(pair.camera)},
                                      {"table", toJson(pair.table)},
                                      {"residual", rounded(residuals[points.size()])}});
    }
    return json::object{{"format", "ark-calibration/1"},
                        {"tolerance", calibration.tolerance()},
                        {"residual", rounded(std::ranges::max(residuals))},
                        {"mirrors", calibration.mirrors()},
                        {"points", std::move(points)}};
}

}  // namespace ark::protocol
