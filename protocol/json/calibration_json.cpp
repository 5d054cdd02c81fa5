#include "protocol/json/calibration_json.h"

#include <algorithm>

namespace ark::protocol {

namespace {

std::optional<Point> pointIn(const Field& holder, std::string_view key) {
    const std::optional<Field> member = holder.find(key);
    return member ? std::optional(member->point()) : std::nullopt;
}

std::string readMarksDate(const Field& calibration) {
    const auto fits = [](char c, char shape) {
        return shape == '-' ? c == '-' : c >= '0' && c <= '9';
    };
    std::string date = calibration.text("date", "");
    if (calibration.find("date") &&
        !std::ranges::equal(date, std::string_view("YYYY-MM-DD"), fits)) {
        calibration["date"].fail(coded("calibration_expected_date"));
    }
    return date;
}

std::optional<MachineFrame> readFrame(const Field& calibration) {
    const std::optional<Field> machine = calibration.find("machine");
    if (!machine) {
        return std::nullopt;
    }
    machine->expectKeys({"work_offset", "steps", "scale", "skew"});
    return MachineFrame{pointIn(*machine, "work_offset"), pointIn(*machine, "steps"),
                        readGantry(*machine)};
}

std::optional<Lens> readLens(const Field& calibration) {
    const std::optional<Field> lens = calibration.find("lens");
    if (!lens) {
        return std::nullopt;
    }
    lens->expectKeys({"centre", "radius", "radial", "tangential"});
    const std::vector<Field> radial = (*lens)["radial"].elements();
    if (radial.size() != 3) {
        (*lens)["radial"].fail(coded("calibration_expected_terms"));
    }
    return Lens{(*lens)["centre"].point(),
                (*lens)["radius"].number(),
                {radial[0].number(), radial[1].number(), radial[2].number()},
                (*lens)["tangential"].point()};
}

std::optional<CalibrationProof> readProof(const Field& calibration) {
    const double heldOut = calibration.number("held_out", 0);
    const std::optional<Field> proven = calibration.find("proven");
    return proven ? std::optional(CalibrationProof{heldOut, proven->points()}) : std::nullopt;
}

}  // namespace

std::optional<Point> readPictureSize(const Field& holder) {
    const std::optional<Point> size = pointIn(holder, "picture");
    if (size && std::min(size->x, size->y) <= 0) {
        holder["picture"].fail(coded("calibration_expected_picture"));
    }
    return size;
}

Gantry readGantry(const Field& holder) {
    return {pointIn(holder, "scale").value_or(Point{1, 1}), holder.number("skew", 0)};
}

CalibrationMarks readCalibrationMarks(const Field& calibration) {
    const auto number = [](const Field& residual) { residual.number(); };
    calibration.expectFormat("ark-calibration", 1);
    calibration.expectKeys({"format", "tolerance", "picture", "date", "machine", "points",
                            "residual", "mirrors", "lens", "held_out", "proven"});
    calibration.expectEach({"residual"}, number);
    calibration.expectEach({"mirrors"}, [](const Field& mirrors) { mirrors.flag(); });
    readLens(calibration);
    readProof(calibration);
    CalibrationMarks marks;
    marks.tolerance = calibration.number("tolerance", marks.tolerance);
    marks.picture = readPictureSize(calibration);
    marks.date = readMarksDate(calibration);
    marks.frame = readFrame(calibration);
    for (const Field& pair : calibration["points"].elements()) {
        pair.expectKeys({"camera", "table", "residual"});
        pair.expectEach({"residual"}, number);
        marks.pairs.push_back({pair["camera"].point(), pair["table"].point()});
    }
    return marks;
}

Calibration readStoredCalibration(const Field& calibration) {
    CalibrationMarks marks = readCalibrationMarks(calibration);
    return Calibration(std::move(marks), readLens(calibration), readProof(calibration));
}

json::object toJson(const Gantry& gantry) {
    return {{"scale", toJson(gantry.scale)}, {"skew", gantry.skew}};
}

json::object toJson(const CalibrationMarks& marks) {
    json::object written{{"format", "ark-calibration/1"}, {"tolerance", marks.tolerance}};
    if (marks.picture) {
        written["picture"] = toJson(*marks.picture);
    }
    if (!marks.date.empty()) {
        written["date"] = marks.date;
    }
    if (marks.frame) {
        json::object machine = toJson(marks.frame->gantry);
        if (marks.frame->workOffset) {
            machine["work_offset"] = toJson(*marks.frame->workOffset);
        }
        if (marks.frame->steps) {
            machine["steps"] = toJson(*marks.frame->steps);
        }
        written["machine"] = std::move(machine);
    }
    written["points"] = jsonList(marks.pairs, [](const PointPair& pair) {
        return json::object{{"camera", toJson(pair.camera)}, {"table", toJson(pair.table)}};
    });
    return written;
}

json::value toJson(const Calibration& calibration) {
    const std::vector<double> residuals = calibration.residuals();
    const auto rounded = [](double miss) { return std::round(miss * 1000) / 1000; };
    json::object written = toJson(calibration.marks());
    for (std::size_t i = 0; i < residuals.size(); ++i) {
        written["points"].as_array()[i].as_object()["residual"] = rounded(residuals[i]);
    }
    written["residual"] = rounded(std::ranges::max(residuals));
    written["mirrors"] = calibration.mirrors();
    if (const std::optional<Lens>& lens = calibration.lens()) {
        written["lens"] = json::object{{"centre", toJson(lens->centre)},
                                       {"radius", lens->radius},
                                       {"radial", jsonList(lens->radial, std::identity{})},
                                       {"tangential", toJson(lens->tangential)}};
    }
    if (const std::optional<CalibrationProof>& proof = calibration.proof()) {
        written["held_out"] = rounded(proof->heldOut);
        written["proven"] = toJson(proof->proven);
    }
    return written;
}

}  // namespace ark::protocol
