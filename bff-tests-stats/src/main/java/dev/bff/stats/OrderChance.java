package dev.bff.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The chance of an observed order when latent normal scores are shifted by an effect θ, over its chance at θ = 0.
 *
 * <p>With the N values sorted, let F₀ = 1 and Fₖ(x) = k ∫ˣ fₖ Fₖ₋₁, where fₖ is the density of the k-th value's kind. The ratio is F_N(∞). For two groups the
 * densities are φ(x ∓ θ/2). For signs they are 2φ(x ∓ θ), from 0 on. Tied values average over their orders: after i of the first kind and j of the second,
 *
 * <pre>  F(i, j) = k ∫ˣ [i f₁ F(i − 1, j) + j f₂ F(i, j − 1)] / (i + j).</pre>
 *
 * <p>This is the latent normal model of van Doorn, Ly, Marsman and Wagenmakers (2020), with no sampling. Each F is held at the Gauss–Legendre nodes of the panels
 * that {@link LatentPlaces} asks for, and only on those where its own score can lie.
 */
final class OrderChance {
    private static final int NODES = 16;

    /** A panel's width times the rate of the log integrand. Sixteen nodes integrate exp(8x) over a unit to rounding. */
    static final double RISE = 8;

    private static final double[] PLACES = new double[NODES];
    private static final double[] WEIGHTS = new double[NODES];

    /** Entry j · NODES + i is the integral from 0 to node i of the polynomial that is 1 at node j and 0 at the others. */
    private static final double[] PARTIAL = new double[NODES * NODES];

    static {
        for (int i = 0; i < NODES; i++) {
            double root = -Math.cos(Math.PI * (i + 0.75) / (NODES + 0.5));
            double slope = 0;
            for (int step = 0; step < 6; step++) {
                double[] legendre = legendre(root);
                slope = NODES * (root * legendre[NODES] - legendre[NODES - 1]) / (root * root - 1);
                root -= legendre[NODES] / slope;
            }
            PLACES[i] = (1 + root) / 2;
            WEIGHTS[i] = 1 / ((1 - root * root) * slope * slope);
        }
        for (int j = 0; j < NODES; j++) {
            double[] atSource = legendre(2 * PLACES[j] - 1);
            for (int i = 0; i < NODES; i++) {
                double[] atEnd = legendre(2 * PLACES[i] - 1);
                PARTIAL[j * NODES + i] = WEIGHTS[j]
                        * (PLACES[i]
                                + IntStream.range(1, NODES)
                                        .mapToDouble(m -> atSource[m] * (atEnd[m + 1] - atEnd[m - 1]) / 2)
                                        .sum());
            }
        }
    }

    /** A function on the panels from the first on, and 0 before it. On each it is values · 2^exponent, since it spans more than a double does. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Panels(int first, double[][] values, int[] exponents) {
        Panels(int first, int end) {
            this(first, new double[end - first][NODES], new int[end - first]);
        }

        double[] on(int panel) {
            return values[panel - first];
        }
    }

    private final Ordering ordering;
    private final double[] edges;

    /** The first panel of each rank's window, and the one after its last. Both rise with the rank. */
    private final int[] starts;

    private final int[] ends;

    /** The densities of the two kinds, times the widths of the panels. */
    private final Panels[] densities;

    private OrderChance(Ordering ordering, double effect, double rise) {
        this.ordering = ordering;
        double mean = ordering.ofSizes() ? effect : effect / 2;
        int n = ordering.size();
        // A small effect leaves the kinds in a tie mixed, and a large one sorts them. The panels serve both.
        var windows = new ArrayList<>(LatentPlaces.windows(means(mean, true), ordering.ofSizes()));
        if (ordering.steps() > n) {
            windows.addAll(LatentPlaces.windows(means(mean, false), ordering.ofSizes()));
        }
        edges = edges(windows, rise);
        starts = new int[n];
        ends = new int[n + 1];
        int other = windows.size() - n;
        for (int k = 0; k < n; k++) {
            starts[k] = Math.max(
                    k == 0 ? 0 : starts[k - 1],
                    panelOf(Math.min(
                            windows.get(k).from(), windows.get(other + k).from())));
        }
        ends[n] = edges.length - 1;
        for (int k = n - 1; k >= 0; k--) {
            ends[k] = Math.min(
                    ends[k + 1],
                    1
                            + panelOf(Math.max(
                                    windows.get(k).to(), windows.get(other + k).to())));
        }
        densities = new Panels[] {density(mean), density(-mean)};
    }

    /**
     * Returns the log of the ratio, for θ ≥ 0.
     *
     * @param rise {@link #RISE}, or less for narrower panels
     */
    static double logRatio(Ordering ordering, double effect, double rise) {
        return new OrderChance(ordering, effect, rise).logRatio();
    }

    /** Returns the Legendre polynomials at x, up to the degree of the rule. */
    private static double[] legendre(double x) {
        double[] values = new double[NODES + 1];
        values[0] = 1;
        values[1] = x;
        for (int m = 1; m < NODES; m++) {
            values[m + 1] = ((2 * m + 1) * x * values[m] - m * values[m - 1]) / (m + 1);
        }
        return values;
    }

    private double[] means(double mean, boolean sorted) {
        double[] means = new double[ordering.size()];
        int k = 0;
        for (Ordering.Block block : ordering.blocks()) {
            for (int i = 0; i < block.size(); i++) {
                means[k++] = mean
                        * (sorted
                                ? (i < block.second() ? -1 : 1)
                                : (double) (block.first() - block.second()) / block.size());
            }
        }
        return means;
    }

    /** Makes each panel as wide as every window that it touches allows. */
    private static double[] edges(List<LatentPlaces.Window> windows, double rise) {
        double last =
                windows.stream().mapToDouble(LatentPlaces.Window::to).max().orElseThrow();
        double edge =
                windows.stream().mapToDouble(LatentPlaces.Window::from).min().orElseThrow();
        DoubleStream.Builder edges = DoubleStream.builder().add(edge);
        while (edge < last) {
            double width = rise / 4;
            for (LatentPlaces.Window window : windows) {
                if (window.to() > edge && window.from() < edge + width && window.rate() * width > rise) {
                    width = Math.max(rise / window.rate(), window.from() - edge);
                }
            }
            edge += width;
            edges.add(edge);
        }
        return edges.build().toArray();
    }

    private int panelOf(double x) {
        int found = Arrays.binarySearch(edges, x);
        return Math.min(edges.length - 2, found >= 0 ? found : -found - 2);
    }

    private Panels density(double mean) {
        var density = new Panels(0, edges.length - 1);
        double constant = (ordering.ofSizes() ? 2 : 1) / Math.sqrt(2 * Math.PI);
        for (int p = 0; p < edges.length - 1; p++) {
            double width = edges[p + 1] - edges[p];
            density.exponents[p] = (int) (-0.5 * (edges[p] - mean) * (edges[p] - mean) / Math.log(2));
            for (int i = 0; i < NODES; i++) {
                double x = edges[p] - mean + width * PLACES[i];
                density.values[p][i] = constant * width * Math.exp(-0.5 * x * x - density.exponents[p] * Math.log(2));
            }
        }
        return density;
    }

    private double logRatio() {
        var below = new Panels(0, edges.length - 1);
        Arrays.stream(below.values).forEach(panel -> Arrays.fill(panel, 1));
        int rank = 0;
        for (Ordering.Block block : ordering.blocks()) {
            // Entry j is F(i, j), or F(i − 1, j) until it is reached.
            var row = new Panels[block.second() + 1];
            Arrays.fill(row, below);
            for (int i = 0; i <= block.first(); i++) {
                for (int j = i == 0 ? 1 : 0; j <= block.second(); j++) {
                    double share = (rank + i + j) / (double) (i + j);
                    row[j] = integrate(rank + i + j - 1, new double[] {i * share, j * share}, new Panels[] {
                        row[j], row[Math.max(0, j - 1)]
                    });
                }
            }
            below = row[block.second()];
            rank += block.size();
        }
        int last = below.values.length - 1;
        return Math.log(below.values[last][NODES - 1]) + below.exponents[last] * Math.log(2);
    }

    /** Returns the running integral of the weighted sum, over the kinds, of the density times the earlier function. It is level beyond its window. */
    private Panels integrate(int rank, double[] weights, Panels[] earlier) {
        var result = new Panels(starts[rank], ends[rank + 1]);
        double[] integrand = new double[NODES];
        double total = 0;
        int exponent = Integer.MIN_VALUE / 2;
        for (int p = starts[rank]; p < ends[rank + 1]; p++) {
            double[] values = result.values[p - result.first];
            int top = exponent + Math.getExponent(total);
            for (int kind = 0; kind < 2; kind++) {
                top = weights[kind] > 0 && p < ends[rank]
                        ? Math.max(
                                top,
                                exponentOf(kind, earlier[kind], p)
                                        + Math.getExponent(earlier[kind].on(p)[NODES - 1]))
                        : top;
            }
            total *= powerOfTwo(exponent - top);
            exponent = top;
            result.exponents[p - result.first] = exponent;
            Arrays.fill(values, total);
            if (p < ends[rank]) {
                Arrays.fill(integrand, 0);
                for (int kind = 0; kind < 2; kind++) {
                    if (weights[kind] > 0) {
                        double factor = weights[kind] * powerOfTwo(exponentOf(kind, earlier[kind], p) - top);
                        addProduct(integrand, factor, densities[kind].values[p], earlier[kind].on(p));
                    }
                }
                total += addPartialIntegrals(values, integrand);
            }
        }
        return result;
    }

    private int exponentOf(int kind, Panels earlier, int panel) {
        return densities[kind].exponents[panel] + earlier.exponents[panel - earlier.first];
    }

    private static double powerOfTwo(int power) {
        return power < Double.MIN_EXPONENT ? 0 : Double.longBitsToDouble((long) (power + Double.MAX_EXPONENT) << 52);
    }

    private static void addProduct(double[] sums, double factor, double[] first, double[] second) {
        for (int i = 0; i < NODES; i++) {
            sums[i] += factor * first[i] * second[i];
        }
    }

    /** Adds the integral up to each node, and returns that over the whole panel. Four sums run at once, which the processor overlaps. */
    private static double addPartialIntegrals(double[] sums, double[] integrand) {
        for (int i = 0; i < NODES; i += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int j = 0; j < NODES; j++) {
                int entry = j * NODES + i;
                a += PARTIAL[entry] * integrand[j];
                b += PARTIAL[entry + 1] * integrand[j];
                c += PARTIAL[entry + 2] * integrand[j];
                d += PARTIAL[entry + 3] * integrand[j];
            }
            sums[i] += a;
            sums[i + 1] += b;
            sums[i + 2] += c;
            sums[i + 3] += d;
        }
        double whole = 0;
        for (int j = 0; j < NODES; j++) {
            whole += WEIGHTS[j] * integrand[j];
        }
        return whole;
    }
}
