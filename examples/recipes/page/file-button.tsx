import { useRef } from 'react';
import type { ReactElement } from 'react';

interface FileButtonProps {
  readonly label: string;
  readonly accept: string;
  readonly onPick: (file: File) => void;
}

export function FileButton({ label, accept, onPick }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        accept={accept}
        hidden
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          // So that the same file can be picked again once it is mended.
          currentTarget.value = '';
          if (file) onPick(file);
        }}
      />
    </>
  );
}
