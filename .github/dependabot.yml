version: 2
updates:
  # All are development dependencies, but many are bundled into what we ship: dist/sbom.cdx.json lists those.
  - package-ecosystem: npm
    directories: [/, /test/slow]
    schedule:
      interval: weekly
    groups:
      aws-sdk:
        patterns: ["@aws-sdk/*", "@smithy/*"]
      powertools:
        patterns: ["@aws-lambda-powertools/*"]
      stryker:
        patterns: ["@stryker-mutator/*"]
    ignore:
      # This follows the Node version of the functions' runtime.
      - dependency-name: "@types/node"
        update-types: ["version-update:semver-major"]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
