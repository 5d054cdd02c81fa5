// One damped Gauss-Newton step for a group of bodies: the small moves that best ease all their
// contacts at once.
#pragma once

#include <optional>

#include "core/search/anneal/best/contact_finder.h"

namespace ark::best {

/// A shift, and a turn about the centroid in radians.
struct Twist {
    double x = 0;
    double y = 0;
    double turn = 0;
};

/// How a body may move.
struct Freedom {
    bool slides = true;
    bool turns = true;
    /// If set, the body runs along a wall: its twist has no share of this one.
    std::optional<Twist> wall = std::nullopt;
};

class StepSolver {
public:
    /// Takes in the finder's contacts; those that do not yet touch only stiffen the step.
    void assemble(const Packing& packing, const ContactFinder& finder, double skin);
    /// By conjugate gradients. `damping` weighs a body's move like that many contacts.
    const std::vector<Twist>& solve(double damping, const std::vector<Freedom>& freedom,
                                    int iterations);

    struct Symmetric {
        double xx = 0, xy = 0, xt = 0, yy = 0, yt = 0, tt = 0;
    };

private:
    /// Two movers in contact: `stiffness` acts at the first's centroid, `offset` from the second's.
    struct Coupling {
        int first;
        int second;
        Symmetric stiffness;
        Point offset;
    };
    struct Node {
        Symmetric stiffness;
        Twist force;
        double inertia = 0;
        Symmetric damped;
        Symmetric inverse;
        Twist residual;
        Twist search;
        Twist product;
    };

    void multiply();

    std::vector<Node> nodes_;
    std::vector<Coupling> couplings_;
    std::vector<Twist> step_;
};

}  // namespace ark::best
