package example;

import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.LogSum;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.Peak;
import dev.bff.api.Values;

/** A rule of fixed order: the midpoint rule in s, where u = location + width · sinh(s) about each peak. */
public final class Midpoint extends NamedProvider implements Integrator {
    private static final Parameter NODES = Parameter.count("nodes", "the number of nodes")
            .atLeast(4)
            .atMost(1e6)
            .withDefault(512);

    /** The rule covers s from −6 to 6, which is 200 widths on each side of a peak. */
    private static final double REACH = 6;

    private final int nodes;

    /** Makes the rule with its usual number of nodes. */
    public Midpoint() {
        this((int) Values.none().get(NODES));
    }

    private Midpoint(int nodes) {
        super("midpoint", "The midpoint rule on a stretched line", NODES);
        this.nodes = nodes;
    }

    @Override
    public Integrator configured(Values values) {
        return new Midpoint((int) values.get(NODES));
    }

    @Override
    public Integral integrate(Integrand f, double tolerance) {
        double fine = sum(f, nodes);
        return new Integral(
                fine,
                Math.abs(fine - sum(f, nodes / 2)),
                (nodes + nodes / 2L) * f.peaks().size());
    }

    private static double sum(Integrand f, int nodes) {
        double step = 2 * REACH / nodes;
        double total = Double.NEGATIVE_INFINITY;
        for (Peak peak : f.peaks()) {
            for (int i = 0; i < nodes; i++) {
                double s = (i + 0.5) * step - REACH;
                double u = peak.location() + peak.width() * Math.sinh(s);
                double share = nearness(peak, u)
                        / f.peaks().stream()
                                .mapToDouble(other -> nearness(other, u))
                                .sum();
                total = LogSum.of(total, f.logValue(u) + Math.log(share * peak.width() * Math.cosh(s) * step));
            }
        }
        return total;
    }

    /** The peaks share each point smoothly, in proportion to this. */
    private static double nearness(Peak peak, double u) {
        return Math.pow(Math.hypot(1, (u - peak.location()) / peak.width()), -8);
    }
}
