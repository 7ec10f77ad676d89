/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Otherwise Next looks for a workspace around the package, and warns about what it finds.
  outputFileTracingRoot: import.meta.dirname,
  devIndicators: false,
  // Photos are resized when they are uploaded.
  images: { unoptimized: true },
  // `npm run typecheck` does this once; a user's first start need not repeat it.
  typescript: { ignoreBuildErrors: true },
};
