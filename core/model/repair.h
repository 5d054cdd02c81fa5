// Turns rings as scanners and digitisers give them into simple ones.
// `name` says which ring it is in errors and warnings. Results run counter-clockwise.
#pragma once

#include <string>

#include "core/geometry/polygon.h"
#include "core/model/input_error.h"

namespace ark {

std::string describe(Point p);

/// Throws unless the point is finite and within the limits.
void checkPoint(Point p, const std::string& name);
void checkRange(double value, double low, double high, const std::string& name);
void checkName(const std::string& text, const std::string& name);

/// The largest loop of a hide's outline. Slits and loops inside it are added to `defects`, so
/// that no leather is gained. Throws if a crossing leaves the shape in doubt.
Ring repairOutline(const Ring& ring, const std::string& name, std::vector<Ring>& defects,
                   Warnings& warnings);

/// Rings that together cover all that a defect or poor zone marks, scratches and pricks included.
std::vector<Ring> repairBlemish(const Ring& ring, const std::string& name, Warnings& warnings);

/// A ring whose shape matters as drawn, such as a part's: only specks and spikes are dropped.
Ring repairShape(const Ring& ring, const std::string& name, Warnings& warnings);

}  // namespace ark
