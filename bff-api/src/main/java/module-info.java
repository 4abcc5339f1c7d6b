/** The extension points. */
module dev.bff.api {
    requires transitive org.jspecify;

    exports dev.bff.api;
}
