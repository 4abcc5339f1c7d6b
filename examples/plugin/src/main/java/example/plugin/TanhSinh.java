package example.plugin;

import dev.bff.api.Integral;
import dev.bff.api.Integrand;
import dev.bff.api.Integrator;
import dev.bff.api.LogSum;
import dev.bff.api.Parameter;
import dev.bff.api.Peak;
import dev.bff.api.Values;
import java.util.List;

/** Takahasi and Mori's double-exponential rules: tanh-sinh between the peaks, and exp-sinh in the two tails. */
public final class TanhSinh implements Integrator {
    private static final Parameter HALVINGS = Parameter.count("halvings", "the most times that the step is halved")
            .atLeast(2)
            .atMost(16)
            .withDefault(12);
    /** Beyond this the nodes' weights are below 1e-30. */
    private static final int REACH = 5;

    private final int halvings;

    /** Creates it with the default number of halvings. */
    public TanhSinh() {
        this(12);
    }

    private TanhSinh(int halvings) {
        this.halvings = halvings;
    }

    @Override
    public String id() {
        return "tanh-sinh";
    }

    @Override
    public String description() {
        return "Double-exponential rules, split at the peaks";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(HALVINGS);
    }

    @Override
    public Integrator configured(Values values) {
        return new TanhSinh((int) values.get(HALVINGS));
    }

    @Override
    public Integral integrate(Integrand f, double tolerance) {
        var result = new Integral(0, Double.POSITIVE_INFINITY, 0);
        double logSum = Double.NEGATIVE_INFINITY;
        for (int level = 1; level <= halvings && !result.meets(tolerance); level++) {
            double step = Math.scalb(1.0, -level);
            long nodes = 0;
            // After the first level only the odd multiples of the step are new.
            int stride = level == 1 ? 1 : 2;
            for (int k = -(REACH << level) + stride - 1; k <= REACH << level; k += stride) {
                logSum = LogSum.of(logSum, logTerms(f, k * step));
                nodes += f.peaks().size() + 1;
            }
            double logValue = logSum + Math.log(step);
            double error = level < 3 ? Double.POSITIVE_INFINITY : Math.abs(logValue - result.logValue()) + 1e-13;
            result = new Integral(logValue, error, result.evaluations() + nodes);
        }
        return result;
    }

    /** Returns the log of the sum, over the pieces, of f times the weight of the node at t. */
    private static double logTerms(Integrand f, double t) {
        List<Peak> peaks = f.peaks();
        double s = Math.PI / 2 * Math.sinh(t);
        double logSlope = Math.log(Math.PI / 2 * Math.cosh(t));
        double total = LogSum.of(tail(f, peaks.get(0), -1, s), tail(f, peaks.get(peaks.size() - 1), 1, s));
        for (int i = 1; i < peaks.size(); i++) {
            double from = peaks.get(i - 1).location();
            double to = peaks.get(i).location();
            double fromEnd = (to - from) / (1 + Math.exp(2 * Math.abs(s)));
            double logWeight = Math.log((to - from) / 2) - 2 * Math.log(Math.cosh(s));
            total = LogSum.of(total, f.logValue(s < 0 ? from + fromEnd : to - fromEnd) + logWeight);
        }
        return total + logSlope;
    }

    private static double tail(Integrand f, Peak peak, int side, double s) {
        return f.logValue(peak.location() + side * peak.width() * Math.exp(s)) + Math.log(peak.width()) + s;
    }
}
