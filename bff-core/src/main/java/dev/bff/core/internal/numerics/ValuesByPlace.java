package dev.bff.core.internal.numerics;

import java.util.Arrays;

/** A map from numbers to numbers that boxes neither, since an innermost integral consults it for every term. It uses open addressing. */
final class ValuesByPlace {
    private static final int FIRST_SIZE = 128;

    private double[] places = empty(FIRST_SIZE);
    private double[] values = new double[FIRST_SIZE];
    private int size;

    /** The shift that leaves as many bits of a hash as the table has slots. */
    private int shift = shiftFor(FIRST_SIZE);

    private static int shiftFor(int length) {
        return Long.numberOfLeadingZeros(length - 1L);
    }

    private static double[] empty(int length) {
        double[] array = new double[length];
        Arrays.fill(array, Double.NaN);
        return array;
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
        if (places.length > 4 * FIRST_SIZE) {
            places = new double[FIRST_SIZE];
            values = new double[FIRST_SIZE];
            shift = shiftFor(FIRST_SIZE);
        }
        Arrays.fill(places, Double.NaN);
    }

    /** Returns NaN for a place that has no value. */
    double get(double place) {
        int slot = slot(place);
        return places[slot] == place ? values[slot] : Double.NaN;
    }

    /** Adds a value for a place that has none. */
    void put(double place, double value) {
        if (2 * ++size > places.length) {
            double[] oldPlaces = places;
            double[] oldValues = values;
            places = empty(2 * oldPlaces.length);
            values = new double[places.length];
            shift = shiftFor(places.length);
            size = 1;
            for (int i = 0; i < oldPlaces.length; i++) {
                if (!Double.isNaN(oldPlaces[i])) {
                    put(oldPlaces[i], oldValues[i]);
                }
            }
        }
        int slot = slot(place);
        places[slot] = place;
        values[slot] = value;
    }

    /** Dyadic numbers differ in their high bits, which Fibonacci hashing spreads over the top of the product. */
    private int slot(double place) {
        long bits = Double.doubleToRawLongBits(place + 0.0);
        int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> shift);
        while (places[slot] != place && !Double.isNaN(places[slot])) {
            slot = (slot + 1) & (places.length - 1);
        }
        return slot;
    }
}
