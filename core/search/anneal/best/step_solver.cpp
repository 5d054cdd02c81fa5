#include "core/search/anneal/best/step_solver.h"

namespace ark::best {
namespace {

using Symmetric = StepSolver::Symmetric;

Twist operator+(Twist a, Twist b) {
    return {a.x + b.x, a.y + b.y, a.turn + b.turn};
}
Twist operator-(Twist a, Twist b) {
    return {a.x - b.x, a.y - b.y, a.turn - b.turn};
}
Twist operator*(Twist a, double k) {
    return {a.x * k, a.y * k, a.turn * k};
}
double dot(Twist a, Twist b) {
    return a.x * b.x + a.y * b.y + a.turn * b.turn;
}

Twist operator*(const Symmetric& m, Twist v) {
    return {m.xx * v.x + m.xy * v.y + m.xt * v.turn, m.xy * v.x + m.yy * v.y + m.yt * v.turn,
            m.xt * v.x + m.yt * v.y + m.tt * v.turn};
}

Symmetric operator+(const Symmetric& a, const Symmetric& b) {
    return {a.xx + b.xx, a.xy + b.xy, a.xt + b.xt, a.yy + b.yy, a.yt + b.yt, a.tt + b.tt};
}

/// The stiffness of a spring along `n`.
Symmetric outer(Twist n, double weight) {
    const Twist w = n * weight;
    return {w.x * n.x, w.x * n.y, w.x * n.turn, w.y * n.y, w.y * n.turn, w.turn * n.turn};
}

Symmetric inverted(const Symmetric& m) {
    const double a = m.yy * m.tt - m.yt * m.yt;
    const double b = m.xt * m.yt - m.xy * m.tt;
    const double c = m.xy * m.yt - m.xt * m.yy;
    const double k = 1 / (m.xx * a + m.xy * b + m.xt * c);
    return {a * k,
            b * k,
            c * k,
            (m.xx * m.tt - m.xt * m.xt) * k,
            (m.xy * m.xt - m.xx * m.yt) * k,
            (m.xx * m.yy - m.xy * m.xy) * k};
}

/// A body's move as seen `offset` from its centroid, and a force there as seen at the centroid.
Twist moveAt(Twist v, Point offset) {
    return {v.x - v.turn * offset.y, v.y + v.turn * offset.x, v.turn};
}
Twist forceFrom(Twist f, Point offset) {
    return {f.x, f.y, f.turn + offset.x * f.y - offset.y * f.x};
}

Symmetric stiffnessFrom(const Symmetric& m, Point offset) {
    const Twist column = forceFrom(m * moveAt({0, 0, 1}, offset), offset);
    return {m.xx, m.xy, column.x, m.yy, column.y, column.turn};
}

}  // namespace

void StepSolver::assemble(const Packing& packing, const ContactFinder& finder, double skin) {
    const std::vector<BodyId>& movers = finder.movers();
    nodes_.resize(movers.size());
    for (std::size_t i = 0; i < movers.size(); ++i) {
        nodes_[i].stiffness = {};
        nodes_[i].force = {};
        nodes_[i].inertia = packing[movers[i]].kind->inertia;
    }
    couplings_.clear();
    const Contacts& contacts = finder.contacts();
    const double perSkin = skin > 0 ? 1 / skin : 0;
    for (const Link& link : finder.links()) {
        if (link.firstContact == link.endContact) {
            continue;
        }
        Symmetric m;
        Twist force;
        for (std::uint32_t i = link.firstContact; i < link.endContact; ++i) {
            const Twist n{contacts.nx[i], contacts.ny[i], contacts.arm[i]};
            const double depth = contacts.depth[i];
            const double near = std::min(1 + depth * perSkin, 1.0);
            m = m + outer(n, near * near);
            force = force + n * std::max(depth, 0.0);
        }
        Node& node = nodes_[link.slot];
        node.stiffness = node.stiffness + m;
        node.force = node.force + force;
        if (link.otherSlot != Link::fixed) {
            const Point offset = packing[link.body].frame.at - packing[link.other].frame.at;
            Node& other = nodes_[link.otherSlot];
            other.stiffness = other.stiffness + stiffnessFrom(m, offset);
            other.force = other.force - forceFrom(force, offset);
            couplings_.push_back({link.slot, link.otherSlot, m, offset});
        }
    }
}

void StepSolver::multiply() {
    for (Node& node : nodes_) {
        node.product = node.damped * node.search;
    }
    for (const Coupling& c : couplings_) {
        Node& first = nodes_[c.first];
        Node& second = nodes_[c.second];
        first.product = first.product - c.stiffness * moveAt(second.search, c.offset);
        second.product = second.product - forceFrom(c.stiffness * first.search, c.offset);
    }
}

const std::vector<Twist>& StepSolver::solve(double damping, const std::vector<Freedom>& freedom,
                                            int iterations) {
    step_.assign(nodes_.size(), {});
    double error = 0;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        Node& node = nodes_[i];
        const double slide = freedom[i].slides ? damping : 1e9;
        const double turn = freedom[i].turns ? damping : 1e9;
        node.damped = node.stiffness + Symmetric{slide, 0, 0, slide, 0, turn * node.inertia};
        if (const std::optional<Twist>& wall = freedom[i].wall) {
            node.damped = node.damped + outer(*wall, 1e3);
        }
        node.inverse = inverted(node.damped);
        node.residual = node.force;
        node.search = node.inverse * node.residual;
        error += dot(node.residual, node.search);
    }
    const double enough = error * 1e-3;
    for (int iteration = 0; iteration < iterations && error > enough; ++iteration) {
        multiply();
        double curvature = 0;
        for (const Node& node : nodes_) {
            curvature += dot(node.search, node.product);
        }
        const double along = error / curvature;
        double next = 0;
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            Node& node = nodes_[i];
            step_[i] = step_[i] + node.search * along;
            node.residual = node.residual - node.product * along;
            node.product = node.inverse * node.residual;
            next += dot(node.residual, node.product);
        }
        for (Node& node : nodes_) {
            node.search = node.product + node.search * (next / error);
        }
        error = next;
    }
    return step_;
}

}  // namespace ark::best
