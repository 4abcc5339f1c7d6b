package dev.bff.stats;

import static dev.bff.stats.PanelRule.NODES;
import static dev.bff.stats.PanelRule.PLACES;
import static dev.bff.stats.PanelRule.WEIGHTS;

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
 * <p>A long block of ties takes one integral instead, by {@link LongTie}. This is the latent normal model of van Doorn, Ly, Marsman and Wagenmakers (2020), with no sampling. Each F is held at the Gauss–Legendre nodes of the panels
 * that {@link LatentPlaces} asks for, and only on those where its own score can lie.
 */
final class OrderChance {
    /** A panel's width times the rate of the log integrand. Sixteen nodes integrate exp(8x) over a unit to rounding. */
    static final double RISE = 8;

    /** From so many tied values on, one integral of a {@link LongTie} is as accurate as the recursion, and faster. */
    private static final int LONG = 20;

    /** The log that stands for a chance of 0. It is far below any other, and its exponent still fits an int. */
    private static final double NOTHING = -1e8;

    /** A function on the panels from the first on, and 0 before it. On each it is values · 2^exponent, since it spans more than a double does. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Panels(int first, double[][] values, int[] exponents) {
        Panels(int first, int end) {
            this(first, new double[end - first][], new int[end - first]);
            // One allocation of both dimensions is a slow call into the runtime.
            Arrays.setAll(values, panel -> new double[NODES]);
        }

        double[] on(int panel) {
            return values[panel - first];
        }
    }

    private final Ordering ordering;
    private final double mean;
    private final double rise;
    private final int longFrom;
    private final double[] edges;

    /** Where each rank's score lies. */
    private final List<LatentPlaces.Window> windows;

    /** The first panel of each rank's window, and the one after its last. Both rise with the rank. */
    private final int[] starts;

    private final int[] ends;

    /** The densities of the two kinds, times the widths of the panels. */
    private final Panels[] densities;

    private OrderChance(Ordering ordering, double effect, double rise, int longFrom) {
        this.longFrom = longFrom;
        this.ordering = ordering;
        this.rise = rise;
        mean = ordering.ofSizes() ? effect : effect / 2;
        int n = ordering.size();
        // A small effect leaves the kinds in a tie mixed, and a large one sorts them. The panels serve both.
        List<LatentPlaces.Window> sorted = LatentPlaces.windows(means(true), ordering.ofSizes());
        List<LatentPlaces.Window> mixed =
                ordering.blocks().stream().anyMatch(block -> block.first() > 0 && block.second() > 0)
                        ? LatentPlaces.windows(means(false), ordering.ofSizes())
                        : sorted;
        windows = IntStream.range(0, n)
                .mapToObj(k -> sorted.get(k).joined(mixed.get(k)))
                .toList();
        edges = edges(panelledWindows(), rise);
        starts = new int[n];
        ends = new int[n + 1];
        for (int k = 0; k < n; k++) {
            starts[k] =
                    Math.max(k == 0 ? 0 : starts[k - 1], panelOf(windows.get(k).from()));
        }
        ends[n] = edges.length - 1;
        for (int k = n - 1; k >= 0; k--) {
            ends[k] = Math.min(ends[k + 1], 1 + panelOf(windows.get(k).to()));
        }
        densities = new Panels[] {density(mean), density(-mean)};
    }

    /**
     * Returns the log of the ratio, for θ ≥ 0.
     *
     * @param rise {@link #RISE}, or less for narrower panels
     */
    static double logRatio(Ordering ordering, double effect, double rise) {
        return logRatio(ordering, effect, rise, LONG);
    }

    /** Returns the same, with the blocks of so many values or more taken as long. */
    static double logRatio(Ordering ordering, double effect, double rise, int longFrom) {
        return new OrderChance(ordering, effect, rise, longFrom).logRatio();
    }

    private double[] means(boolean sorted) {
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

    /** Returns the windows of the scores that are integrated over on the panels: those of short blocks, and the next after each. */
    private List<LatentPlaces.Window> panelledWindows() {
        var used = new ArrayList<>(windows.subList(0, 1));
        int rank = 0;
        for (Ordering.Block block : ordering.blocks()) {
            if (block.size() < longFrom) {
                used.addAll(windows.subList(rank, Math.min(windows.size(), rank + block.size() + 1)));
            }
            rank += block.size();
        }
        return used;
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
        return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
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
        LongTie before = null;
        int rank = 0;

        for (Ordering.Block block : ordering.blocks()) {
            if (block.size() < longFrom) {
                below = across(block, rank, before == null ? below : onPanels(rank, before));
                before = null;
            } else {
                before = new LongTie(
                        ordering,
                        block,
                        rank,
                        mean,
                        before == null ? nodesOf(rank, below) : evenNodes(rank, before, block.size()));
            }
            rank += block.size();
        }
        int last = below.values.length - 1;
        return before != null
                ? before.logAt(Double.POSITIVE_INFINITY)
                : Math.log(below.values[last][NODES - 1]) + below.exponents[last] * Math.log(2);
    }

    /** Carries F across a block by the recursion. */
    private Panels across(Ordering.Block block, int rank, Panels below) {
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
        return row[block.second()];
    }

    private double place(int panel, int node) {
        return edges[panel] + (edges[panel + 1] - edges[panel]) * PLACES[node];
    }

    /** Returns the F after a long block, on the panels of the next rank. */
    private Panels onPanels(int rank, LongTie tie) {
        var result = new Panels(starts[rank], ends[rank]);
        for (int p = starts[rank]; p < ends[rank]; p++) {
            int panel = p;
            double[] values = result.on(p);
            Arrays.setAll(values, i -> Math.max(NOTHING, tie.logAt(place(panel, i))));
            int exponent = (int) (values[NODES - 1] / Math.log(2));
            result.exponents[p - result.first] = exponent;
            Arrays.setAll(values, i -> Math.exp(values[i] - exponent * Math.log(2)));
        }
        return result;
    }

    /** Returns the rule for the lowest score of a long block that follows a short one: the nodes of its panels. */
    private LongTie.Nodes nodesOf(int rank, Panels below) {
        double[] places = new double[NODES * (ends[rank] - starts[rank])];
        double[] logMasses = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            int p = starts[rank] + k / NODES;
            places[k] = place(p, k % NODES);
            logMasses[k] =
                    Math.log((edges[p + 1] - edges[p]) * WEIGHTS[k % NODES] * Math.max(0, below.on(p)[k % NODES]))
                            + below.exponents[p - below.first] * Math.log(2);
        }
        return new LongTie.Nodes(places, logMasses);
    }

    /** Returns the rule for the lowest score of a long block that follows a long one. Its integrand is a smooth bell, for which a few even steps serve. */
    private LongTie.Nodes evenNodes(int rank, LongTie before, int size) {
        LatentPlaces.Window window = windows.get(rank);
        double step = rise / RISE * LongTie.step(rank, size, window.rate());
        double[] places = new double[1 + (int) Math.ceil((window.to() - window.from()) / step)];
        Arrays.setAll(places, k -> window.from() + k * step);
        return new LongTie.Nodes(
                places,
                Arrays.stream(places).map(y -> before.logAt(y) + Math.log(step)).toArray());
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
                total += PanelRule.addPartialIntegrals(values, integrand);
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
}
