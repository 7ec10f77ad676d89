"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTRPC } from "@/app/ui/api";
import { Empty, Loaded } from "@/app/ui/states";
import { useProject } from "../project";
import { FileSection } from "./file-section";
import { RolesSection } from "./roles-section";

export default function DataPage(): ReactNode {
  // Never shown from the cache: the form below starts from the roles as they are now stored.
  const query = useQuery(useTRPC().datasets.get.queryOptions({ projectId: useProject().id }, { gcTime: 0 }));
  return (
    <Loaded query={query} loading="Reading the file…">
      {(dataset) => {
        if (!dataset) return <Empty title="This is a study">Its answers are under Field.</Empty>;
        const { reading, layout, revision } = dataset;
        return (
          <>
            <FileSection dataset={dataset} />
            {reading?.file && layout && <RolesSection key={revision} file={reading.file} stored={layout} />}
          </>
        );
      }}
    </Loaded>
  );
}
