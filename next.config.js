/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  // Photos are resized when they are uploaded.
  images: { unoptimized: true },
  // `npm run typecheck` does this once; a user's first start need not repeat it.
  typescript: { ignoreBuildErrors: true },
};
