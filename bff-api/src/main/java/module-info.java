/** The extension points. */
module dev.bff.api {
    requires static transitive org.apiguardian.api;
    requires transitive org.jspecify;

    exports dev.bff.api;
}
